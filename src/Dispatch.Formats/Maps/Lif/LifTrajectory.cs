namespace Dispatch.Formats.Maps.Lif;

/// <summary>The NURBS curve that an edge may follow. Dispatch needs only its length.</summary>
internal sealed class LifTrajectory
{
    private const int MaxDegree = 10;
    private const int ChordsPerSpan = 32;

    private readonly List<double> knots;
    private readonly List<WeightedPoint> controlPoints;

    private LifTrajectory(LifValue trajectory)
    {
        knots = [.. trajectory["knotVector"].Items().Select(knot => knot.Number())];
        controlPoints = [.. trajectory["controlPoints"].Items().Select(ReadControlPoint)];
    }

    // The numbers of knots and control points fix the degree, whether or not the file states a degree.
    private int Degree => knots.Count - controlPoints.Count - 1;

    /// <summary>The length of the curve, or null if the trajectory's parts do not make a curve.</summary>
    public static double? Metres(LifValue trajectory)
    {
        var curve = new LifTrajectory(trajectory);
        if (!curve.IsValid())
        {
            return null;
        }

        var metres = curve.SumOfChords();
        return double.IsFinite(metres) ? metres : null;
    }

    private static WeightedPoint ReadControlPoint(LifValue point)
    {
        var weight = point["weight"].OptionalNumber() ?? 1;
        return new WeightedPoint(point["x"].Number() * weight, point["y"].Number() * weight, weight);
    }

    private bool IsValid()
    {
        var degreeIsSupported = Degree is >= 1 and <= MaxDegree;
        var hasEnoughControlPoints = controlPoints.Count > Degree;
        return degreeIsSupported && hasEnoughControlPoints && knots.SequenceEqual(knots.Order());
    }

    /// <summary>Cuts each span, which is the piece of curve between two knots, into short straight chords.</summary>
    private double SumOfChords()
    {
        var metres = 0.0;
        for (var span = Degree; span < controlPoints.Count; span++)
        {
            var start = knots[span];
            var end = knots[span + 1];
            if (start == end)
            {
                continue;
            }

            var previous = PointAt(start, span);
            for (var chord = 1; chord <= ChordsPerSpan; chord++)
            {
                var parameter = double.Lerp(start, end, (double)chord / ChordsPerSpan);
                var next = PointAt(parameter, span);
                metres += double.Hypot(next.X - previous.X, next.Y - previous.Y);
                previous = next;
            }
        }

        return metres;
    }

    /// <summary>De Boor's algorithm.</summary>
    private WeightedPoint PointAt(double parameter, int span)
    {
        var points = controlPoints.GetRange(span - Degree, Degree + 1);
        for (var round = 1; round <= Degree; round++)
        {
            for (var i = Degree; i >= round; i--)
            {
                var lowKnot = knots[span - Degree + i];
                var highKnot = knots[span + 1 + i - round];
                var share = (parameter - lowKnot) / (highKnot - lowKnot);
                points[i] = WeightedPoint.Lerp(points[i - 1], points[i], share);
            }
        }

        return points[Degree];
    }

    /// <summary>A point in homogeneous coordinates: the position is kept multiplied by the weight.</summary>
    private readonly record struct WeightedPoint(double WeightedX, double WeightedY, double Weight)
    {
        public double X => WeightedX / Weight;

        public double Y => WeightedY / Weight;

        public static WeightedPoint Lerp(WeightedPoint from, WeightedPoint to, double share) => new(
            double.Lerp(from.WeightedX, to.WeightedX, share),
            double.Lerp(from.WeightedY, to.WeightedY, share),
            double.Lerp(from.Weight, to.Weight, share));
    }
}
