namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Open-RMF's maps hold no times, so these are assumed.</summary>
internal static class RmfTimes
{
    private const double MetresPerSecond = 1;
    private const double DoorSeconds = 8;
    private const double CabinDoorSeconds = 4;
    private const double RideSeconds = 10;

    // Two vertices may lie on one spot, and no edge is free.
    private const double LeastSeconds = 0.1;

    public static string Assumptions { get; } = FormattableString.Invariant(
        $"Assumed {MetresPerSecond} m/s unless a lane's limit is lower, {DoorSeconds} s a door, ")
        + FormattableString.Invariant($"{CabinDoorSeconds} s to enter or leave a lift and {RideSeconds} s between its stops.");

    public static double Lane(RmfLane lane, RmfVertex from, RmfVertex to)
    {
        var speed = lane.SpeedLimit > 0 ? Math.Min(lane.SpeedLimit, MetresPerSecond) : MetresPerSecond;
        var seconds = (double.Hypot(to.X - from.X, to.Y - from.Y) / speed)
            + (lane.Door is null ? 0 : DoorSeconds)
            + (from.Lift == to.Lift ? 0 : CabinDoorSeconds);
        return Math.Max(Math.Round(seconds, 3), LeastSeconds);
    }

    public static double Ride(bool changesFloor) => changesFloor ? RideSeconds : LeastSeconds;
}
