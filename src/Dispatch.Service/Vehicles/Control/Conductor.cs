using Dispatch.Fleet.Commands.Robots;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>
/// A vehicle's turn, as a list of phases. What it says becomes the very changes that a robot asks for over HTTP, and its route becomes
/// orders. A turn may be played on the same state any number of times.
/// </summary>
internal static class Conductor
{
    // A vehicle must speak every 30 s. One that is overdue is asked, or a single lost state would take it offline.
    private static readonly TimeSpan Overdue = TimeSpan.FromSeconds(33);

    public static IReadOnlyList<Outgoing> Play(Turn turn)
    {
        var (mail, robot) = (turn.Mail, turn.Fleet.State.Robots.GetValueOrDefault(turn.Id));
        turn.Session = turn.Session with { Version = mail.Version ?? turn.Session.Version };

        // A state that was heard before the robot went offline does not bring it back.
        var isCurrent = mail.State is not null && (robot is { Online: true } || mail.HeardAt > turn.Now - turn.Fleet.Settings.RobotTimeout);
        if (isCurrent && (robot is not null || Whereabouts.Join(turn)))
        {
            Listen(turn);
            if (!mail.IsDisconnected)
            {
                Command(turn);
            }
        }

        KeepInTouch(turn, isCurrent);
        return turn.End();
    }

    private static void Listen(Turn turn)
    {
        var (state, session) = (turn.State, turn.Session);
        turn.Session = session with
        {
            QuestionId = state.StatusOf(session.QuestionId) is null ? session.QuestionId : null,
            SensesLoads = session.SensesLoads || state.Loads is { Count: > 0 },
            ChargeTries = state.BatteryState.Charging ? 0 : session.ChargeTries,
        };

        var standing = OrderProgress.Follow(turn);
        var whyLost = Whereabouts.Report(turn, standing);
        ActionOutcomes.Settle(turn, standing);
        BlockageWatch.Observe(turn, standing);
        turn.Order = standing is OrderStanding.Over or OrderStanding.Lost ? null : turn.Order;
        turn.Fleet.Execute(new ReportFault(turn.Id, Fitness.FaultOf(turn) ?? whyLost));

        // Staff who put a vehicle back in service have confirmed whatever it picked up.
        turn.Session = turn.Session.WithCancelledPicksSettled(task => !turn.Robot.OutOfService && task != turn.Order?.OpenAction()?.Task);
    }

    private static void Command(Turn turn)
    {
        if (turn.Order is { } order)
        {
            OrderUpkeep.Tend(turn, order);
        }
        else if (!turn.State.HasPathLeft())
        {
            NewOrders.Start(turn);
        }
        else if (turn.Robot.IsOnDuty())
        {
            // It is carrying out somebody else's order, or one from before a restore.
            turn.Tell(InstantActions.CancelOrder);
        }
    }

    private static void KeepInTouch(Turn turn, bool isHeard)
    {
        var robot = turn.Fleet.State.Robots.GetValueOrDefault(turn.Id);
        var longestSilence = new[] { Overdue, turn.Fleet.Settings.RobotTimeout * 0.6 }.Min();
        if (turn.Mail.IsDisconnected)
        {
            if (robot is { Online: true })
            {
                turn.Fleet.Execute(new MarkOffline(robot.Id));
            }
        }
        else if (turn.Mail.WantsState || !isHeard || turn.Now - turn.Mail.HeardAt >= longestSilence)
        {
            turn.AskForState(notWithin: turn.Mail.WantsState || robot is { Online: true } ? Turn.RepeatAfter : longestSilence);
        }
    }
}
