"""Students choose no names, so nothing that one of them types can reach the projector."""

import zlib

_ADJECTIVES = """
    Agile Amber Bold Brave Breezy Bright Brisk Calm Clever Coral Cosmic Curious Daring Deft Eager
    Fearless Gentle Golden Happy Indigo Jolly Keen Kind Lively Lucky Lunar Merry Mighty Nimble
    Noble Patient Plucky Polar Quick Quiet Silver Solar Steady Sunny Swift Witty
"""
_ANIMALS = """
    Alpaca Badger Bison Crane Dolphin Eagle Falcon Finch Fox Gazelle Gecko Hare Hedgehog Heron Ibex
    Jaguar Kestrel Kiwi Koala Lark Lemur Lynx Marmot Moose Narwhal Newt Ocelot Octopus Orca Otter
    Owl Panda Penguin Puffin Raven Robin Seal Tiger Toucan Zebra
"""
# The lengths, 41 and 40, have no common factor, so counting through both meets every pair.
ADJECTIVES, ANIMALS = _ADJECTIVES.split(), _ANIMALS.split()


def nickname(code: str, seat: int) -> str:
    """Return the name of a room's seat. No two seats of a room have the same."""
    turn = zlib.crc32(code.encode()) + 13 * seat
    name = f"{ADJECTIVES[turn % len(ADJECTIVES)]} {ANIMALS[turn % len(ANIMALS)]}"
    lap = seat // (len(ADJECTIVES) * len(ANIMALS))
    return f"{name} {lap + 1}" if lap else name
