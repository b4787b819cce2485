using System.Globalization;
using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>A transverse Mercator projection of the WGS 84 ellipsoid, by Krüger's series to the third order. Angles are degrees.</summary>
/// <param name="Scale">The scale on the central meridian.</param>
/// <param name="FalseEastingMetres">The x that the origin gets.</param>
/// <param name="FalseNorthingMetres">The y that the origin gets.</param>
internal sealed record TransverseMercator(
    double OriginLatitude,
    double MeridianLongitude,
    double Scale = 1,
    double FalseEastingMetres = 0,
    double FalseNorthingMetres = 0)
{
    private const double EquatorialRadiusMetres = 6_378_137;
    private const double Flattening = 1 / 298.257223563;

    // Krüger's series is in powers of the third flattening, N. The alphas are the coefficients of its first three terms.
    private const double N = Flattening / (2 - Flattening);
    private const double RectifyingRadiusMetres = EquatorialRadiusMetres / (1 + N) * (1 + (N * N / 4) + (N * N * N * N / 64));
    private const double Alpha1 = (N / 2) - (2 * N * N / 3) + (5 * N * N * N / 16);
    private const double Alpha2 = (13 * N * N / 48) - (3 * N * N * N / 5);
    private const double Alpha3 = 61 * N * N * N / 240;

    /// <summary>Singapore's grid.</summary>
    private static readonly TransverseMercator Svy21 = new(
        OriginLatitude: 1 + (22 / 60.0),
        MeridianLongitude: 103 + (50 / 60.0),
        FalseEastingMetres: 28_001.642,
        FalseNorthingMetres: 38_744.572);

    /// <summary>The grid that a name such as <c>EPSG:32631</c> stands for, or null if that grid is not known here.</summary>
    public static TransverseMercator? Named(string name)
    {
        var digits = name.Replace("EPSG:", "", StringComparison.OrdinalIgnoreCase);
        if (!int.TryParse(digits, CultureInfo.InvariantCulture, out var code))
        {
            return null;
        }

        // The code of a UTM grid ends in the number of its zone.
        var zone = code % 100;
        return code switch
        {
            >= 32601 and <= 32660 => NorthernUtm(zone), // WGS 84
            >= 25828 and <= 25838 => NorthernUtm(zone), // ETRS89
            >= 26901 and <= 26923 => NorthernUtm(zone), // NAD83
            >= 32701 and <= 32760 => SouthernUtm(zone), // WGS 84
            >= 28348 and <= 28358 => SouthernUtm(zone), // GDA94
            >= 7846 and <= 7859 => SouthernUtm(zone), // GDA2020
            3414 => Svy21,
            _ => null,
        };
    }

    /// <summary>From degrees (longitude, latitude) to metres (east, north).</summary>
    public Complex Project(Complex degrees)
    {
        var point = ProjectInRadii(latitude: degrees.Imaginary, longitudeFromMeridian: degrees.Real - MeridianLongitude);
        var origin = ProjectInRadii(OriginLatitude, longitudeFromMeridian: 0);
        var metresFromOrigin = Scale * RectifyingRadiusMetres * (point - origin);
        return new Complex(FalseEastingMetres, FalseNorthingMetres) + metresFromOrigin;
    }

    private static TransverseMercator NorthernUtm(int zone) =>
        new(OriginLatitude: 0, MeridianLongitude: (6 * zone) - 183, Scale: 0.9996, FalseEastingMetres: 500_000);

    private static TransverseMercator SouthernUtm(int zone) => NorthernUtm(zone) with { FalseNorthingMetres = 10_000_000 };

    /// <returns>East and north, in units of the rectifying radius.</returns>
    private static Complex ProjectInRadii(double latitude, double longitudeFromMeridian)
    {
        // The conformal latitude takes the ellipsoid to a sphere.
        var eccentricity = Math.Sqrt(Flattening * (2 - Flattening));
        var sinLatitude = Math.Sin(double.DegreesToRadians(latitude));
        var tanConformalLatitude = Math.Sinh(Math.Atanh(sinLatitude) - (eccentricity * Math.Atanh(eccentricity * sinLatitude)));

        // This is the transverse Mercator projection of that sphere.
        var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(longitudeFromMeridian));
        var north = Math.Atan2(tanConformalLatitude, cosLongitude);
        var east = Math.Atanh(sinLongitude / double.Hypot(1, tanConformalLatitude));

        // Krüger's series corrects the result for the ellipsoid. The series takes north as the real part.
        var onSphere = new Complex(north, east);
        var corrected = onSphere
            + (Alpha1 * Complex.Sin(2 * onSphere))
            + (Alpha2 * Complex.Sin(4 * onSphere))
            + (Alpha3 * Complex.Sin(6 * onSphere));
        return new Complex(corrected.Imaginary, corrected.Real);
    }
}
