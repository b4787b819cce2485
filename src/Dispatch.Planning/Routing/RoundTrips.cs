using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Routing;

/// <summary>Judges a trip that a robot could do without, by whether the robot could get back.</summary>
internal static class RoundTrips
{
    /// <summary>False if no path leads back, or if the way back has a long wait that the way there has not.</summary>
    public static bool HasWayBack(this OnlineGraph graph, int from, int to)
    {
        var back = graph.LegBetween(to, from);
        if (float.IsInfinity(back.Seconds))
        {
            return false;
        }

        return back.WaitSeconds < Limits.LongWaitSeconds
            || back.WaitSeconds < graph.LegBetween(from, to).WaitSeconds + Limits.LongWaitSeconds;
    }
}
