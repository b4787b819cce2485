using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Scales, turns and shifts a floor so that its fiducials fall on those of the reference floor.</summary>
/// <remarks>
/// As Open-RMF does, this averages the scale and the bearing over all pairs of fiducials. A least-squares fit would put places
/// elsewhere than Open-RMF's nav graphs do.
/// </remarks>
internal static class FiducialAlignment
{
    // Every pair of fiducials is compared, so the work grows with the square of their number.
    private const int MaxFiducials = 100;

    /// <param name="referenceMetres">Where the reference floor has each fiducial, by the fiducial's name.</param>
    /// <returns>The transform from the floor's pixels to metres, or null if the floors share fewer than two distinct fiducials.</returns>
    public static PointTransform? Fit(IEnumerable<Fiducial> fiducials, ILookup<string, Complex> referenceMetres)
    {
        var allShared =
            from fiducial in fiducials
            from metres in referenceMetres[fiducial.Name]
            select new SharedMark(fiducial.Point, metres);
        var marks = allShared.Take(MaxFiducials).ToList();
        var ratios = PixelsPerMetreOfPairs(marks);
        if (ratios.Count == 0)
        {
            return null;
        }

        var pixelsPerMetre = ratios.Average(ratio => ratio.Magnitude);
        var directions = ratios.ConvertAll(ratio => ratio / ratio.Magnitude);
        var bearingRadians = Mean(directions).Phase;
        var scaleAndTurn = Complex.FromPolarCoordinates(1 / pixelsPerMetre, -bearingRadians);
        var shift = Mean(marks.ConvertAll(mark => mark.Metres - (mark.Pixels * scaleAndTurn)));
        return pixels => (pixels * scaleAndTurn) + shift;
    }

    /// <summary>A complex ratio for each pair of marks. Its magnitude is the pair's scale, and its phase the pair's bearing.</summary>
    private static List<Complex> PixelsPerMetreOfPairs(List<SharedMark> marks)
    {
        List<Complex> ratios = [];
        for (var i = 0; i < marks.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var ratio = (marks[i].Pixels - marks[j].Pixels) / (marks[i].Metres - marks[j].Metres);
                var marksAreApart = Complex.IsFinite(ratio) && ratio != Complex.Zero;
                if (marksAreApart)
                {
                    ratios.Add(ratio);
                }
            }
        }

        return ratios;
    }

    private static Complex Mean(List<Complex> points) => points.Aggregate(Complex.Add) / points.Count;

    /// <summary>One fiducial, as drawn on the floor and as placed on the reference floor.</summary>
    private readonly record struct SharedMark(Complex Pixels, Complex Metres);
}
