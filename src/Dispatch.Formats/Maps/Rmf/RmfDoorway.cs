using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>The line across a door's opening, in metres.</summary>
internal sealed record RmfDoorway(string Door, Complex From, Complex To)
{
    // About half a robot's length. A robot that stands nearer than this keeps the door from closing.
    private const double ClearanceMetres = 0.5;

    public bool Contains(RmfVertex vertex)
    {
        var toVertex = new Complex(vertex.X, vertex.Y) - From;
        var across = To - From;
        if (across == Complex.Zero)
        {
            return toVertex.Magnitude < ClearanceMetres;
        }

        var shareOfWidth = Math.Clamp((toVertex / across).Real, 0, 1);
        return (toVertex - (shareOfWidth * across)).Magnitude < ClearanceMetres;
    }
}
