"""The page /diffusion: let the painting flow along the links, and watch its variance."""
