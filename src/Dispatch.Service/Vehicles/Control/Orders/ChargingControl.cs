using Dispatch.Fleet.Commands.Robots;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>Limits how often a vehicle is told to start or to stop charging, and says when to give up.</summary>
internal static class ChargingControl
{
    private const int MaxTries = 3;

    /// <summary>Whether an order to start charging is needless, or would come too soon after the last one.</summary>
    public static bool IsChargingOrHasJustTried(VehicleStep step)
    {
        var session = step.Session;
        var hasJustTried = session.ChargeTries > 0 && step.Now - session.ChargeTriedAt < step.Settings.RetryAfter;
        return step.StateMessage.BatteryState.Charging || hasJustTried;
    }

    /// <summary>Whether the vehicle has used up its tries to start a charge that it cannot work without.</summary>
    public static bool KeepsFailingNeededCharge(VehicleStep step)
    {
        var neededPercent = step.Robot.Route.ChargeStep()?.Charge?.RestUntilPercent;
        var needsTheCharge = step.Robot.BatteryPercent < neededPercent;
        return step.Session.ChargeTries >= MaxTries && needsTheCharge;
    }

    public static void GiveUpAndTakeOutOfService(VehicleStep step)
    {
        var tries = step.Session.ChargeTries;
        step.Session = step.Session with { ChargeTries = 0 };
        step.Fleet.Execute(new TakeOutOfService(step.Id, $"It has failed {tries} times to start charging."));
    }

    /// <summary>Such a vehicle is sent its order anyway, since some charge by contact and only stop by driving off.</summary>
    public static bool HasBeenToldToStopInVain(VehicleStep step) => step.Session.StopChargingTries >= MaxTries && !IsTooSoonToJudge(step);

    /// <summary>Comes before an order, since many vehicles refuse orders while they charge. Each try is given time to work.</summary>
    public static void TellToStopCharging(VehicleStep step)
    {
        if (IsTooSoonToJudge(step))
        {
            step.RequestStateIfLate(expectedAt: step.Session.InstantActionSentAt);
            return;
        }

        var actionId = step.TryQueueInstantAction(InstantActions.StopCharging);
        if (actionId is not null)
        {
            step.Session = step.Session with { StopChargingTries = step.Session.StopChargingTries + 1 };
        }
    }

    /// <summary>Only a state message from well after the vehicle was told to stop shows whether that has worked.</summary>
    private static bool IsTooSoonToJudge(VehicleStep step)
    {
        var lastTryAt = step.Session.InstantActionSentAt;
        return step.Session.StopChargingTries > 0 && step.HeardAt - lastTryAt < MessageTiming.RepeatAfter;
    }
}
