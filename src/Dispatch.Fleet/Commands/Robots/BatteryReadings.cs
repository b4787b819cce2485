using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>Learns a battery's rates from the readings in a robot's reports, and notices a charger that gives the robot nothing.</summary>
internal static class BatteryReadings
{
    // Many chargers stop a little short of full. A charge that stops within this much of its target is no failure.
    private const double NearlyFullPercent = 15;

    private const double FullPercent = 100;

    // Gauges overshoot a little when full. Far more, such as 255, stands for "unknown".
    private const double MaxCrediblePercent = 110;

    /// <summary>The level that a gauge's figure stands for; null if the figure is no reading.</summary>
    public static double? PercentOf(double figure) => figure is >= 0 and <= MaxCrediblePercent ? Math.Min(figure, FullPercent) : null;

    /// <summary>The robot after a figure that is no reading. It keeps its last level, and learning pauses until the next reading.</summary>
    public static RobotRow WithGap(RobotRow robot, DateTimeOffset now)
    {
        if (robot.BatteryPercent is not { } percent || robot.BatteryRecord?.GapSinceSeconds is not null)
        {
            return robot;
        }

        var record = robot.BatteryRecord ?? new BatteryRecord(percent, now.ToSeconds());
        return robot with { BatteryRecord = record with { GapSinceSeconds = now.ToSeconds() } };
    }

    /// <param name="before">The robot before the report.</param>
    /// <param name="after">The robot with the report's position.</param>
    /// <returns>The robot with the reading too. The caller writes it to the draft.</returns>
    public static RobotRow WithReading(FleetDraft draft, RobotRow before, RobotRow after, double percent)
    {
        var record = NextRecord(draft, before, after, percent);
        return after with
        {
            BatteryPercent = percent,
            BatteryRecord = record,
            FailedCharge = NextFailedCharge(before, record, percent, draft.Now),
        };
    }

    private static BatteryRecord NextRecord(FleetDraft draft, RobotRow before, RobotRow after, double percent)
    {
        var nowSeconds = draft.Now.ToSeconds();
        if (before.BatteryRecord is not { } record)
        {
            return new BatteryRecord(percent, nowSeconds);
        }

        if (!before.Online || record.GapSinceSeconds is not null)
        {
            // The robot may have been switched off meanwhile, or its gauge was out. So nothing is learnt from the gap.
            return record with { Percent = percent, AtSeconds = nowSeconds, Span = default, InVain = default, GapSinceSeconds = null };
        }

        // Driving is counted when an edge ends, so a reading from part-way along would be learnt as the drain of standing still.
        // The reading at the edge's end covers the whole edge instead.
        var isStillOnEdge = before.Edge is not null && after.Edge == before.Edge && after.Node == before.Node;
        if (isStillOnEdge)
        {
            return record;
        }

        var drivenSeconds = DrivenSeconds(draft.State.RequireGraph(), before, after, nowSeconds - record.AtSeconds);
        var stayedOnCharger = before.IsCharging() && after.Node == before.Node;
        return record.With(percent, nowSeconds, drivenSeconds, docked: stayedOnCharger);
    }

    /// <summary>Goes by the site's travel times and not by the clock, since travel times are what plans count.</summary>
    private static double DrivenSeconds(SiteGraph graph, RobotRow before, RobotRow after, double elapsedSeconds)
    {
        if (before.Node == after.Node)
        {
            return 0;
        }

        if (graph.EdgeBetween(graph.NodeIndex[before.Node], graph.NodeIndex[after.Node]) is { } edge)
        {
            return graph.Site.Edges[edge].TravelSeconds / after.SpeedFactor;
        }

        // The robot has passed nodes without reporting them, and is taken to have driven all the while.
        return Math.Clamp(elapsedSeconds, 0, graph.LongestTripSeconds / after.SpeedFactor);
    }

    /// <summary>Notes a charger on which the level is not rising, and forgets that once the robot gains charge there.</summary>
    private static FailedCharge? NextFailedCharge(RobotRow before, BatteryRecord record, double percent, DateTimeOffset now)
    {
        if (before.IsCharging() && record.ChargesInVain())
        {
            var charge = before.Route.Steps[0].Charge!;
            var enoughPercent = Math.Max(charge.RestUntilPercent, charge.UntilPercent - NearlyFullPercent);
            if (percent < enoughPercent)
            {
                return new FailedCharge(before.Node, now);
            }
        }

        var chargesThereAfterAll = before.Node == before.FailedCharge?.Node && percent > before.BatteryPercent;
        return chargesThereAfterAll ? null : before.FailedCharge;
    }
}
