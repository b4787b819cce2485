using Dispatch.Formats.Maps.Conversion;
using static System.FormattableString;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>The travel times that Dispatch assumes for Open-RMF's maps, which hold no times.</summary>
internal static class RmfTimes
{
    private const double MetresPerSecond = 1;
    private const double DoorSeconds = 8;
    private const double CabinDoorSeconds = 4;
    private const double SecondsBetweenStops = 10;

    public static string Assumptions { get; } =
        Invariant($"Assumed {MetresPerSecond} m/s unless a lane's limit is lower, {DoorSeconds} s a door, ")
        + Invariant($"{CabinDoorSeconds} s to enter or leave a lift and {SecondsBetweenStops} s between its stops.");

    public static double LaneSeconds(RmfLane lane, RmfVertex from, RmfVertex to)
    {
        var speed = MetresPerSecond;
        if (lane.MaxMetresPerSecond > 0)
        {
            speed = Math.Min(speed, lane.MaxMetresPerSecond);
        }

        var metres = double.Hypot(to.X - from.X, to.Y - from.Y);
        var seconds = metres / speed;
        if (lane.Door is not null)
        {
            seconds += DoorSeconds;
        }

        var entersOrLeavesLift = from.Lift != to.Lift;
        if (entersOrLeavesLift)
        {
            seconds += CabinDoorSeconds;
        }

        return EdgeList.RoundSeconds(seconds);
    }

    /// <summary>The time between two vertices in a lift's cabin. A cabin may hold several vertices on one floor.</summary>
    public static double RideSeconds(bool changesFloor) => changesFloor ? SecondsBetweenStops : EdgeList.MinSeconds;
}
