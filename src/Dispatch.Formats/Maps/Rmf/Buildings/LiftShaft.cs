using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>The space that a lift's cabin travels through, in metres.</summary>
internal sealed record LiftShaft(
    string Name,
    Complex Centre,
    double WidthMetres,
    double DepthMetres,
    double YawRadians,
    double MinElevation,
    double MaxElevation)
{
    // A vertex this near the cabin still counts as inside.
    private const double MarginMetres = 0.05;

    // Multiplying by this number turns a direction on the floor into one along the cabin's width and depth.
    private readonly Complex toCabinAxes = Complex.FromPolarCoordinates(1, -YawRadians);

    /// <summary>The floors that the file gives the lift a door on. Open-RMF lets the lift stop on other floors too.</summary>
    public IReadOnlySet<string> FloorsWithDoors { get; init; } = new HashSet<string>();

    public bool Contains(Complex point, double elevation)
    {
        if (elevation < MinElevation || elevation > MaxElevation)
        {
            return false;
        }

        var offset = (point - Centre) * toCabinAxes;
        var isWithinWidth = Math.Abs(offset.Real) <= (WidthMetres / 2) + MarginMetres;
        var isWithinDepth = Math.Abs(offset.Imaginary) <= (DepthMetres / 2) + MarginMetres;
        return isWithinWidth && isWithinDepth;
    }
}
