using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>The space that a lift's cabin travels through, in metres.</summary>
/// <param name="Lowest">The elevation of its lowest floor.</param>
internal sealed record LiftShaft(string Name, Complex Centre, double Width, double Depth, double YawRadians, double Lowest, double Highest)
{
    private const double GapMetres = 0.05;

    private Complex Unturn { get; } = Complex.FromPolarCoordinates(1, -YawRadians);

    public bool Holds(Complex point, double elevation)
    {
        var offset = (point - Centre) * Unturn;
        return elevation >= Lowest
            && elevation <= Highest
            && Math.Abs(offset.Real) <= (Width / 2) + GapMetres
            && Math.Abs(offset.Imaginary) <= (Depth / 2) + GapMetres;
    }
}
