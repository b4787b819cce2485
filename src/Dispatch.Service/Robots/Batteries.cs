using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Robots;

/// <summary>A robot stood on a charger, told to charge, and gained nothing. Either may be at fault.</summary>
internal sealed record FailedCharge(string Node, DateTimeOffset At);

/// <summary>Learns from robots' battery readings, and records when they charge.</summary>
internal static class Batteries
{
    // A battery that passes a multiple of this gets a round at once. The rolling period takes in smaller changes.
    private const double PlanningStepPercent = 5;
    private const double NearlyFullPercent = 15;

    private static readonly TimeSpan AvoidedFor = TimeSpan.FromHours(1);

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
            var known when !before.Online => known with { Percent = percent, AtSeconds = now, Span = default, InVain = default },
            var known => known.With(
                percent, now, DrivenSeconds(change.State.RequireGraph(), before, after, now - known.AtSeconds),
                docked: before.IsCharging() && after.Node == before.Node),
        };
        return after with { BatteryPercent = percent, BatteryRecord = record, FailedCharge = FailedChargeOf(change, before, record) };
    }

    /// <summary>The charger that has given it nothing within the last hour.</summary>
    public static string? FailedCharger(this RobotRow robot, DateTimeOffset now) =>
        robot.FailedCharge is { } failed && now - failed.At < AvoidedFor ? failed.Node : null;

    public static BatteryRates RatesFrom(this RobotRow robot, BatteryRates assumed) => robot.BatteryRecord?.RatesFrom(assumed) ?? assumed;

    public static void NoteCharging(this Change change, RobotRow? before, RobotRow after)
    {
        if (after.IsCharging() != (before?.IsCharging() ?? false))
        {
            change.Record(new(after.IsCharging() ? "robot.charging" : "robot.doneCharging") { Robot = after.Id, Node = after.Node });
        }
    }

    private static FailedCharge? FailedChargeOf(Change change, RobotRow before, BatteryRecord record)
    {
        // Many chargers stop a little short of full.
        if (before.IsCharging() && record.ChargesInVain() && before.Route.Steps[0].Charge is { } charge
            && record.Percent < Math.Max(charge.RestUntilPercent, charge.UntilPercent - NearlyFullPercent))
        {
            if (before.FailedCharger(change.Now) != before.Node)
            {
                change.RequestPlan();
            }

            return new FailedCharge(before.Node, change.Now);
        }

        return before.Node == before.FailedCharge?.Node && record.Percent > before.BatteryPercent ? null : before.FailedCharge;
    }

    /// <summary>By the site's travel times, since those are what plans count. A robot that skipped nodes drove all the while.</summary>
    private static double DrivenSeconds(SiteGraph graph, RobotRow before, RobotRow after, double elapsedSeconds) =>
        before.Node == after.Node ? 0
        : graph.EdgeBetween(graph.NodeIndex[before.Node], graph.NodeIndex[after.Node]) is { } edge
            ? graph.Site.Edges[edge].TravelSeconds / after.SpeedFactor
        : Math.Clamp(elapsedSeconds, 0, graph.LongestTripSeconds / after.SpeedFactor);
}
