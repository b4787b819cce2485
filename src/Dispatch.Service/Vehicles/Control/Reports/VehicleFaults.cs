using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>Finds what, in a vehicle's state, keeps it from working.</summary>
internal static class VehicleFaults
{
    public const string PositionNotInitialised = "Its position is not initialised.";

    // A vehicle may list a load only a little after it has said that the pick is done.
    private static readonly TimeSpan LoadSensingDelay = TimeSpan.FromSeconds(10);

    /// <returns>The first fault, described for people; null if there is none.</returns>
    public static string? Find(VehicleStep step)
    {
        var state = step.StateMessage;
        if (state.SafetyState.EStop != EmergencyStop.None)
        {
            return "Its emergency stop is active.";
        }

        if (state.OperatingMode is not (OperatingMode.Automatic or OperatingMode.SemiAutomatic))
        {
            return $"Its operating mode is {state.OperatingMode.ToString().ToUpperInvariant()}.";
        }

        foreach (var error in state.Errors)
        {
            var meansBlockage = step.Settings.BlockedErrorTypes.Contains(error.ErrorType);
            if (error.ErrorLevel == ErrorLevel.Fatal && !meansBlockage)
            {
                return $"It reports the fatal error {error.Describe()}.";
            }
        }

        // A vehicle that has never given a reading is not at fault: it is planned as a robot with no battery.
        var gapSeconds = step.HeardAt.ToSeconds() - step.Robot.BatteryRecord?.GapSinceSeconds;
        if (gapSeconds >= BatteryRecord.MaxSecondsWithoutReading && state.BatteryState.WholePercent() is null)
        {
            return "Its battery charge is no longer a per cent from 0 to 100.";
        }

        if (state.AgvPosition is { PositionInitialized: false })
        {
            return PositionNotInitialised;
        }

        return FindMissingLoads(step);
    }

    /// <summary>A fault if a vehicle that can sense loads lists none, while the fleet has loads on board it.</summary>
    private static string? FindMissingLoads(VehicleStep step)
    {
        var saysItIsEmpty = step.Session.SensesLoads && step.StateMessage.Loads is [];
        var mayBeUnloading = step.Order?.OpenAction() is not null;
        if (!saysItIsEmpty || mayBeUnloading)
        {
            return null;
        }

        var onBoard = step.Fleet.State.TasksOnBoard(step.Id);
        var missing = onBoard.Where(task => step.HeardAt - task.PickedUpAt > LoadSensingDelay);
        var taskIds = missing.Select(task => task.Id).ToList();
        if (taskIds.Count == 0)
        {
            return null;
        }

        return $"It reports no load, and should have {Printable.List(taskIds)} on board.";
    }
}
