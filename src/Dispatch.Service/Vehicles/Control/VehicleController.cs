using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Control.Orders;
using Dispatch.Service.Vehicles.Control.Reports;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>
/// Runs one step for a VDA 5050 vehicle: its latest state message becomes commands to the fleet, and then its route becomes orders.
/// </summary>
/// <remarks>
/// The commands are those that a robot's HTTP requests lead to. It is safe to run any number of steps on the same state message.
/// </remarks>
internal static class VehicleController
{
    // A vehicle that is overdue is asked for its state well within the timeout, or one lost state would take it offline.
    private const double ShareOfTimeoutBeforeAsking = 0.6;

    // The standard has a vehicle send its state at least every 30 s.
    private static readonly TimeSpan StateOverdueAfter = TimeSpan.FromSeconds(33);

    /// <returns>The messages to send, once the step's changes have been committed.</returns>
    public static IReadOnlyList<OutgoingMessage> Run(VehicleStep step)
    {
        if (step.Latest.Version is { } version)
        {
            step.Session = step.Session with { Version = version };
        }

        var hasCurrentState = HasCurrentState(step);
        if (hasCurrentState)
        {
            ActOnState(step);
        }

        if (!step.Latest.IsDisconnected)
        {
            RequestStateIfNeeded(step, hasCurrentState);
        }
        else if (IsOnline(step))
        {
            step.Fleet.Execute(new MarkOffline(step.Id));
        }

        step.SaveSession();
        return step.MessagesToSend;
    }

    private static bool IsOnline(VehicleStep step) => step.Fleet.State.FindRobot(step.Id) is { Online: true };

    private static bool HasCurrentState(VehicleStep step)
    {
        // A state that was heard before the robot timed out must not bring it back online.
        var isRecent = step.HeardAt > step.Now - step.Fleet.Settings.RobotTimeout;
        return step.Latest.State is not null && (IsOnline(step) || isRecent);
    }

    private static void ActOnState(VehicleStep step)
    {
        var isRegistered = step.Fleet.State.FindRobot(step.Id) is not null;
        if (!isRegistered && !PositionReports.TryRegisterRobot(step))
        {
            return;
        }

        UpdateSession(step);
        ReportToFleet(step);
        if (!step.Latest.IsDisconnected)
        {
            SendOrders(step);
        }
    }

    /// <summary>Updates what is remembered of the vehicle between its messages, which is called its session.</summary>
    private static void UpdateSession(VehicleStep step)
    {
        var state = step.StateMessage;
        var answersStateRequest = state.FindAction(step.Session.StateRequestId) is not null;
        if (answersStateRequest)
        {
            step.Session = step.Session with { StateRequestId = null };
        }

        if (state.Loads is { Count: > 0 })
        {
            step.Session = step.Session with { SensesLoads = true };
        }

        if (state.BatteryState.Charging)
        {
            step.Session = step.Session with { ChargeTries = 0 };
        }

        step.Session = step.Session with { Warning = WarningAbout(state) };
    }

    private static string? WarningAbout(StateMessage state)
    {
        var leftOut = state.LeftOut;
        if (state.BatteryState.WholePercent() is null)
        {
            leftOut = [.. leftOut.Union(["batteryCharge"])];
        }

        return leftOut.Count == 0 ? null : $"These fields of its state are doubtful, and are left out: {string.Join(", ", leftOut)}.";
    }

    private static void ReportToFleet(VehicleStep step)
    {
        var orderStatus = OrderProgress.Update(step);
        var whyNotLocated = PositionReports.ReportPositionAndBattery(step, orderStatus);
        ActionReports.ReportIfEnded(step, orderStatus);
        BlockageReports.ReportIfBlocked(step, orderStatus);
        if (orderStatus is OrderStatus.Ended or OrderStatus.Lost)
        {
            step.Order = null;
        }

        var fault = VehicleFaults.Find(step) ?? whyNotLocated;
        step.Fleet.Execute(new ReportFault(step.Id, fault));
        ActionReports.ForgetCancelledPicks(step);
    }

    private static void SendOrders(VehicleStep step)
    {
        if (step.Order is { } order)
        {
            RunningOrders.KeepUpToDate(step, order);
        }
        else if (!step.StateMessage.HasPathLeft())
        {
            NewOrders.SendIfNeeded(step);
        }
        else if (step.Robot.IsOnDuty())
        {
            // The vehicle is carrying out another system's order, or one from before the database was restored.
            step.TryQueueInstantAction(InstantActions.CancelOrder);
        }
    }

    private static void RequestStateIfNeeded(VehicleStep step, bool hasCurrentState)
    {
        var maxSilence = MessageTiming.Min(StateOverdueAfter, step.Fleet.Settings.RobotTimeout * ShareOfTimeoutBeforeAsking);
        var isOverdue = !hasCurrentState || step.Now - step.HeardAt >= maxSilence;
        if (step.Latest.NeedsFreshState || (isOverdue && IsOnline(step)))
        {
            step.RequestState(minInterval: MessageTiming.RepeatAfter);
        }
        else if (isOverdue)
        {
            // An offline vehicle may be switched off for days, so it is asked seldom.
            step.RequestState(minInterval: maxSilence);
        }
    }
}
