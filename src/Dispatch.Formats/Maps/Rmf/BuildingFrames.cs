using System.Numerics;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Takes a floor's coordinates to metres. Points are complex numbers, so that one product scales and turns them.</summary>
internal delegate Complex Frame(Complex point);

/// <summary>Works out each floor's frame, and says what it had to assume.</summary>
internal sealed class BuildingFrames(List<string> notes, List<string> warnings)
{
    // Every pair of fiducials is compared.
    private const int MostFiducials = 100;
    private const double MostDegreesFromMeridian = 10;

    public Func<BuildingFloor, Frame> InMetres()
    {
        notes.Add("Took the coordinates as metres.");
        return _ => point => point;
    }

    public Func<BuildingFloor, Frame> InPixels(BuildingFloor reference)
    {
        var (measured, name) = (reference.MetresPerPixel(), Printable.Quote(reference.Name));
        if (measured is null)
        {
            warnings.Add($"Floor {name} has no measurement, so a pixel was taken as a metre. Add one, or travel times will be wrong.");
        }
        else
        {
            notes.Add(FormattableString.Invariant($"Measurements on floor {name} give {measured:G4} m a pixel."));
        }

        var scale = measured ?? 1;
        var marks = reference.Fiducials.ToLookup(mark => mark.Name, mark => mark.Point * scale);
        return floor => floor == reference ? point => point * scale : Aligned(floor, marks) ?? Unaligned(floor, scale);
    }

    /// <param name="toDegrees">From the file's coordinates to longitude and latitude.</param>
    /// <param name="anchor">A point of the site, in the file's coordinates.</param>
    public Func<BuildingFloor, Frame> OnTheGlobe(Frame toDegrees, string? gridName, Complex anchor)
    {
        var origin = toDegrees(anchor);
        if (Math.Abs(origin.Imaginary) >= 90 || Math.Abs(origin.Real) > 360)
        {
            throw new InvalidInputException("coordinate_system", "is geographic, but x and y are not a longitude and a latitude");
        }

        if (TransverseMercator.Named(gridName) is { } grid && Math.Abs(grid.Longitude - origin.Real) <= MostDegreesFromMeridian)
        {
            notes.Add($"Projected positions to {Printable.Quote(gridName!)}, with x east and y north.");
        }
        else
        {
            grid = new TransverseMercator(origin.Imaginary, origin.Real);
            var cause = gridName is null ? "The map names no generate_crs" : $"{Printable.Quote(gridName)} is not a grid known for here";
            notes.Add($"{cause}, so assumed a local projection in metres, centred on the start of the first lane.");
        }

        return _ => point => grid.Project(toDegrees(point));
    }

    /// <summary>The editor's web Mercator world is 256 units square, counted from the north-west corner.</summary>
    public static Complex TileToDegrees(Complex tile) => new(
        180 * ((tile.Real / 128) - 1),
        double.RadiansToDegrees(Math.Atan(Math.Sinh(Math.PI * (1 - (Math.Abs(tile.Imaginary) / 128))))));

    // Open-RMF averages scale and bearing over all pairs. A least-squares fit would put places elsewhere than its nav graphs do.
    private static Frame? Aligned(BuildingFloor floor, ILookup<string, Complex> reference)
    {
        var shared = floor.Fiducials
            .SelectMany(mark => reference[mark.Name], (mark, metres) => (Pixels: mark.Point, Metres: metres))
            .Take(MostFiducials)
            .ToList();
        var ratios = shared
            .SelectMany((a, i) => shared.Take(i).Select(b => (a.Pixels - b.Pixels) / (a.Metres - b.Metres)))
            .Where(ratio => Complex.IsFinite(ratio) && ratio != Complex.Zero)
            .ToList();
        if (ratios.Count == 0)
        {
            return null;
        }

        var bearing = Mean(ratios.ConvertAll(ratio => ratio / ratio.Magnitude)).Phase;
        var factor = Complex.FromPolarCoordinates(1 / ratios.Average(ratio => ratio.Magnitude), -bearing);
        var shift = Mean(shared.ConvertAll(mark => mark.Metres - (mark.Pixels * factor)));
        return point => (point * factor) + shift;
    }

    private static Complex Mean(List<Complex> points) => points.Aggregate(Complex.Add) / points.Count;

    private Frame Unaligned(BuildingFloor floor, double referenceScale)
    {
        var own = floor.MetresPerPixel();
        warnings.Add($"Floor {Printable.Quote(floor.Name)} shares fewer than two fiducials with the reference floor, so it is not aligned "
            + $"and may miss its lifts. It was scaled {(own is null ? "like the reference floor" : "by its own measurements")}.");
        return point => point * (own ?? referenceScale);
    }
}
