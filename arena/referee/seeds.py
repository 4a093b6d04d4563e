"""Every role's coins, derived from the league's one seed."""

import hashlib
import secrets

import numpy as np

_PCG_INCREMENT = 0x5851F42D4C957F2D14057B7EF767814F


def new_seed() -> int:
    return secrets.randbits(128)


def derive(seed: int, role: str, *more: object) -> int:
    """128 bits that tell nothing of the seed, or of what any other role or trial gets."""
    text = "%s/%s" + "/%s" * len(more)
    return int.from_bytes(
        hashlib.blake2b((text % (seed, role, *more)).encode(), digest_size=16).digest()
    )


def reseeded(rng: np.random.Generator, seed: int) -> np.random.Generator:
    """A derived seed is mixed already, and making a generator costs as much as a short trial."""
    state = {"state": seed, "inc": _PCG_INCREMENT}
    rng.bit_generator.state = {
        "bit_generator": "PCG64",
        "state": state,
        "has_uint32": 0,
        "uinteger": 0,
    }
    return rng
