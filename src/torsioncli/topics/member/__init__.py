"""The straight member: shafts, beams and bars, with their supports, rods and fittings."""
