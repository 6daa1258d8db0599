"""Follows one mass through a record, from event to event, in the scaled units of `motion`."""

from math import copysign, inf
from typing import NamedTuple

from xlfg.errors import input_error
from xlfg.pulse.motion import Motion

# Passing the yield point by this fraction is round-off: without it a mass that has unloaded would
# yield again at every swing back.
_GRAZE = 1e-13
MAX_YIELDS = 20_000


class Stretch(NamedTuple):
    """A time in which one closed form holds. It begins `elapsed` after the row whose time is `origin`."""

    origin: float
    elapsed: float
    length: float
    side: int  # +1 or -1 while the spring yields, else 0
    offset: float  # the plastic displacement
    x: float  # the elastic displacement
    v: float
    p: float
    s: float

    def state(self, motion: Motion, t: float) -> tuple[float, float, float]:
        """Plastic displacement, elastic displacement and velocity at `t` from the beginning."""
        _, _, _, side, offset, x, v, p, s = self
        if side:
            distance, v = motion.plastic(v, p - x, s, t)
            return offset + distance, x, v
        return offset, *motion.elastic(x, v, p, s, t)


class Range:
    """The least and greatest of the values noted, each with the first moment at which it was reached."""

    def __init__(self, origin: float) -> None:
        self.low = self.high = 0.0
        self.low_at = self.high_at = (origin, 0.0)

    def note(self, value: float, origin: float, elapsed: float) -> None:
        if value > self.high * (1 + _GRAZE):
            self.high, self.high_at = value, (origin, elapsed)
        elif value < self.low * (1 + _GRAZE):
            self.low, self.low_at = value, (origin, elapsed)


class March:
    """A mass at rest at the time `start`, whose spring yields at the displacement `limit`."""

    def __init__(self, motion: Motion, limit: float, start: float) -> None:
        self.motion, self.limit = motion, limit
        self.side = self.yields = 0
        self.offset = self.x = self.v = 0.0
        self.stretches: list[Stretch] = []
        self.total, self.elastic = Range(start), Range(start)
        self._allowed = MAX_YIELDS

    def piece(self, origin: float, length: float, p: float, s: float) -> None:
        """Apply the force p + s t for `length`. The last piece is endless, with no force."""
        self._allowed += 1
        period = self.motion.period
        elapsed = lost = 0.0
        swung = False
        while True:
            left = length - elapsed - lost
            now = Stretch(origin, elapsed, left, self.side, self.offset, self.x, self.v, p + s * elapsed, s)
            if self.side:
                taken, swung = self._flow(now), False
            elif not swung or left <= period:
                taken = self._swing(now, min(left, period))
                swung = not self.side
                if swung and left == inf:
                    # No later swing of a free vibration is wider than the first.
                    self.stretches.append(now)
                    return
            else:
                taken, swung = self._skip(now, left - period), False
            if taken >= left:
                self.stretches.append(now)
                return
            if taken:
                self.stretches.append(Stretch(origin, elapsed, taken, *now[3:]))
            # A compensated sum, so that thousands of events do not shift the phase.
            taken += lost
            elapsed, lost = elapsed + taken, taken - ((elapsed + taken) - elapsed)

    def _flow(self, now: Stretch) -> float:
        """Yield until the mass stops or the piece ends. Like the next two, it returns the time taken."""
        side = self.side
        rest = self.motion.flow_time(side * now.v, side * now.p - self.limit, side * now.s, now.length)
        taken = min(rest, now.length)
        self.offset, _, self.v = now.state(self.motion, taken)
        if rest <= now.length:
            self.side, self.v = 0, 0.0
        self.total.note(self.offset + self.x, now.origin, now.elapsed + taken)
        return taken

    def _swing(self, now: Stretch, span: float) -> float:
        """Move elastically for `span` or until the spring yields, and note every turning point."""
        origin, elapsed, _, _, offset, x, v, p, s = now
        since = 0.0
        for t, there, speed in self.motion.stops(x, v, p, s, span):
            if abs(there) > self.limit * (1 + _GRAZE):
                self.side = 1 if there > 0 else -1
                self._count_yield(now)
                level = self.side * self.limit
                if self.side * self.x < self.limit:
                    since = self.motion.crossing(x, v, p, s, level, since, t)
                there, speed = self.motion.elastic(x, v, p, s, since)
                self.offset += there - level
                self.x, self.v = level, self.side * max(self.side * speed, 0.0)
                self.elastic.note(level, origin, elapsed + since)
                return since
            since, self.x, self.v = t, there, speed
            self.total.note(offset + there, origin, elapsed + t)
            self.elastic.note(there, origin, elapsed + t)
        return span

    def _skip(self, now: Stretch, span: float) -> float:
        """Pass over whole cycles, up to `span` or to the last one before a yield.

        The crests lie on a convex curve, so the highest is the first or the last, and both are visited.
        """
        if now.s and self.limit < inf:
            x, v, p, s = (copysign(1, now.s) * value for value in (now.x, now.v, now.p, now.s))
            span = self.motion.clear_time(x, v, p, s, self.limit * (1 + 2 * _GRAZE), span)
        _, self.x, self.v = now.state(self.motion, span)
        return span

    def _count_yield(self, now: Stretch) -> None:
        """Count a yield. A ramp that outruns the damping brings one a cycle, so too many can be foreseen."""
        self.yields += 1
        rise, room = self.side * now.s, max(self.limit - self.side * now.p, 0.0)
        coming = 0.0
        again = now.x == self.side * self.limit and not now.v
        if again and rise > max(2 * self.motion.zeta * room, _GRAZE * self.limit):
            coming = min(now.length, room / rise) / self.motion.period
        if self.yields + coming > self._allowed:
            raise input_error(
                "pulse",
                "makes the spring yield over {most:,} times more than it has rows, as a slow ramp does to a "
                "mass that never stops vibrating. Give some damping, or shorten the record.",
                most=MAX_YIELDS,
            )
