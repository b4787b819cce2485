using System.Globalization;
using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>A transverse Mercator projection of the WGS 84 ellipsoid, by Krüger's series to the third order.</summary>
/// <param name="Latitude">Of the origin, in degrees.</param>
/// <param name="Longitude">Of the central meridian, in degrees.</param>
internal sealed record TransverseMercator(double Latitude, double Longitude, double Scale = 1, double Easting = 0, double Northing = 0)
{
    private const double Flattening = 1 / 298.257223563;
    private const double N = Flattening / (2 - Flattening);
    private const double RectifyingRadiusMetres = 6_378_137 / (1 + N) * (1 + (N * N / 4) + (N * N * N * N / 64));
    private const double Alpha1 = (N / 2) - (2 * N * N / 3) + (5 * N * N * N / 16);
    private const double Alpha2 = (13 * N * N / 48) - (3 * N * N * N / 5);
    private const double Alpha3 = 61 * N * N * N / 240;

    /// <summary>The grid that a name such as <c>EPSG:32631</c> stands for, if it is one of those known here.</summary>
    public static TransverseMercator? Named(string? name) =>
        !int.TryParse(name?.Replace("EPSG:", "", StringComparison.OrdinalIgnoreCase), CultureInfo.InvariantCulture, out var code)
            ? null
            : code switch
            {
                (>= 32601 and <= 32660) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923) => Utm(code % 100),
                (>= 32701 and <= 32760) or (>= 28348 and <= 28358) or (>= 7846 and <= 7859) => Utm(code % 100) with { Northing = 1e7 },
                3414 => new(1 + (22 / 60.0), 103 + (50 / 60.0), 1, 28_001.642, 38_744.572),
                _ => null,
            };

    /// <summary>From degrees (longitude, latitude) to metres (east, north).</summary>
    public Complex Project(Complex degrees)
    {
        var offset = Unscaled(degrees.Imaginary, degrees.Real - Longitude) - Unscaled(Latitude, 0);
        return new Complex(Easting, Northing) + (Scale * RectifyingRadiusMetres * offset);
    }

    private static TransverseMercator Utm(int zone) => new(0, (6 * zone) - 183, 0.9996, 500_000);

    private static Complex Unscaled(double latitude, double longitude)
    {
        var eccentricity = Math.Sqrt(Flattening * (2 - Flattening));
        var sine = Math.Sin(double.DegreesToRadians(latitude));
        var tangent = Math.Sinh(Math.Atanh(sine) - (eccentricity * Math.Atanh(eccentricity * sine)));
        var (across, along) = Math.SinCos(double.DegreesToRadians(longitude));
        var sphere = new Complex(Math.Atan2(tangent, along), Math.Atanh(across / double.Hypot(1, tangent)));
        var grid = sphere + (Alpha1 * Complex.Sin(2 * sphere)) + (Alpha2 * Complex.Sin(4 * sphere)) + (Alpha3 * Complex.Sin(6 * sphere));
        return new Complex(grid.Imaginary, grid.Real);
    }
}
