"""Rooms: a class plays the challenge on their phones, and the projector adds up their paint."""
