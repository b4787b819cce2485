namespace Dispatch.Formats.Maps.Lif;

/// <summary>Measures the NURBS curve that an edge may follow.</summary>
internal static class LifTrajectory
{
    private const int MostDegree = 10;
    private const int ChordsPerSpan = 32;

    /// <summary>The curve's length, or null if its parts do not make a curve.</summary>
    public static double? Metres(LifValue trajectory)
    {
        var knots = trajectory["knotVector"].Items().ConvertAll(knot => knot.Number());
        var controls = trajectory["controlPoints"].Items().ConvertAll(Weighted);

        // The counts fix the degree, whether or not the file states it.
        var degree = knots.Count - controls.Count - 1;
        if (degree is < 1 or > MostDegree || degree >= controls.Count || !knots.SequenceEqual(knots.Order()))
        {
            return null;
        }

        var metres = 0.0;
        foreach (var span in Enumerable.Range(degree, controls.Count - degree).Where(span => knots[span] < knots[span + 1]))
        {
            var last = At(knots[span], span, degree, knots, controls);
            for (var chord = 1.0; chord <= ChordsPerSpan; chord++)
            {
                var next = At(double.Lerp(knots[span], knots[span + 1], chord / ChordsPerSpan), span, degree, knots, controls);
                metres += double.Hypot(next.X - last.X, next.Y - last.Y);
                last = next;
            }
        }

        return double.IsFinite(metres) ? metres : null;
    }

    private static (double X, double Y, double Weight) Weighted(LifValue point)
    {
        var weight = point["weight"].OptionalNumber() ?? 1;
        return (point["x"].Number() * weight, point["y"].Number() * weight, weight);
    }

    // De Boor's algorithm, in homogeneous coordinates.
    private static (double X, double Y) At(
        double knot, int span, int degree, List<double> knots, List<(double X, double Y, double Weight)> controls)
    {
        var points = controls.GetRange(span - degree, degree + 1);
        for (var round = 1; round <= degree; round++)
        {
            for (var i = degree; i >= round; i--)
            {
                var (low, high) = (knots[span - degree + i], knots[span + 1 + i - round]);
                var (a, b, share) = (points[i - 1], points[i], (knot - low) / (high - low));
                points[i] = (double.Lerp(a.X, b.X, share), double.Lerp(a.Y, b.Y, share), double.Lerp(a.Weight, b.Weight, share));
            }
        }

        return (points[degree].X / points[degree].Weight, points[degree].Y / points[degree].Weight);
    }
}
