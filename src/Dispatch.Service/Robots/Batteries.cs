using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Robots;

/// <summary>Learns from robots' battery readings, and records when they charge.</summary>
internal static class Batteries
{
    // A battery that passes a multiple of this gets a round at once. The rolling period takes in smaller changes.
    private const double PlanningStepPercent = 5;

    /// <summary>Takes in a report that moved a robot from one row to the other. The caller stores the robot.</summary>
    public static RobotRow NoteBattery(this Change change, RobotRow before, RobotRow after, double? reported)
    {
        if ((reported ?? before.BatteryPercent) is not { } percent)
        {
            return after;
        }

        if (before.BatteryPercent is not { } last || Math.Floor(percent / PlanningStepPercent) != Math.Floor(last / PlanningStepPercent))
        {
            change.RequestPlan();
        }

        var now = change.Now.ToSeconds();
        var record = before.BatteryRecord switch
        {
            null => new BatteryRecord(percent, now),

            // It may have been switched off meanwhile.
            var known when !before.Online => known with { Percent = percent, AtSeconds = now, Span = default },
            var known => known.With(
                percent, now, DrivenSeconds(change.State.RequireGraph(), before, after, now - known.AtSeconds),
                docked: before.IsCharging() && after.Node == before.Node),
        };
        return after with { BatteryPercent = percent, BatteryRecord = record };
    }

    public static BatteryRates RatesFrom(this RobotRow robot, BatteryRates assumed) => robot.BatteryRecord?.RatesFrom(assumed) ?? assumed;

    public static void NoteCharging(this Change change, RobotRow? before, RobotRow after)
    {
        if (after.IsCharging() != (before?.IsCharging() ?? false))
        {
            change.Record(new(after.IsCharging() ? "robot.charging" : "robot.doneCharging") { Robot = after.Id, Node = after.Node });
        }
    }

    /// <summary>By the site's travel times, since those are what plans count. A robot that skipped nodes drove all the while.</summary>
    private static double DrivenSeconds(SiteGraph graph, RobotRow before, RobotRow after, double elapsedSeconds) =>
        before.Node == after.Node ? 0
        : graph.EdgeBetween(graph.NodeIndex[before.Node], graph.NodeIndex[after.Node]) is { } edge
            ? graph.Site.Edges[edge].TravelSeconds / after.SpeedFactor
        : Math.Clamp(elapsedSeconds, 0, graph.LongestTripSeconds / after.SpeedFactor);
}
