using Dispatch.Fleet.Commands.Robots;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>Paces and counts the tries to make a vehicle start charging, and to make it stop.</summary>
internal static class ChargingControl
{
    private const int MaxTries = 3;

    /// <summary>For a vehicle at its charger. One that keeps failing to start a charge that it needs is taken out of service.</summary>
    /// <returns>Whether it may be sent an order to start charging.</returns>
    public static bool TryPrepareToStart(VehicleStep step)
    {
        var session = step.Session;
        var hasJustTried = session.ChargeTries > 0 && step.Now - session.ChargeTriedAt < step.Settings.RetryAfter;
        if (step.State.BatteryState.Charging || hasJustTried)
        {
            return false;
        }

        var neededPercent = step.Robot.Route.ChargeStep()?.Charge?.RestUntilPercent;
        var needsTheCharge = step.Robot.BatteryPercent < neededPercent;
        if (session.ChargeTries >= MaxTries && needsTheCharge)
        {
            step.Session = session with { ChargeTries = 0 };
            step.Fleet.Execute(new TakeOutOfService(step.Id, $"It has failed {session.ChargeTries} times to start charging."));
            return false;
        }

        return true;
    }

    /// <summary>Tells a charging vehicle to stop, since many refuse orders while they charge.</summary>
    /// <returns>Whether to send it an order although it still charges.</returns>
    public static bool TryPrepareToLeave(VehicleStep step)
    {
        var tries = step.Session.StopChargingTries;
        var lastTryAt = step.Session.InstantActionSentAt;

        // Each try is judged by a state that has come well after it.
        var isTooSoonToJudge = tries > 0 && step.HeardAt - lastTryAt < MessageTiming.RepeatAfter;
        if (isTooSoonToJudge)
        {
            step.RequestStateIfLate(expectedAt: lastTryAt);
            return false;
        }

        // Some vehicles charge by contact, and only stop by driving off.
        if (tries >= MaxTries)
        {
            return true;
        }

        var actionId = step.TrySendInstantAction(InstantActions.StopCharging);
        if (actionId is not null)
        {
            step.Session = step.Session with { StopChargingTries = tries + 1 };
        }

        return false;
    }
}
