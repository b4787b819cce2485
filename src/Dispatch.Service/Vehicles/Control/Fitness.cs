using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>What, in a vehicle's state, keeps it from working.</summary>
internal static class Fitness
{
    // A vehicle may list a load a little after it has said that the pick is done.
    private static readonly TimeSpan LoadSensingDelay = TimeSpan.FromSeconds(10);

    /// <returns>Null if nothing does.</returns>
    public static string? FaultOf(Turn turn)
    {
        var state = turn.State;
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
            if (error.ErrorLevel == ErrorLevel.Fatal && !turn.Settings.BlockedErrorTypes.Contains(error.ErrorType))
            {
                return $"It reports the fatal error {error.Describe()}.";
            }
        }

        // One that has never given a reading is planned as a robot with no battery.
        if (state.BatteryState.WholePercent() is null && turn.Robot.BatteryPercent is not null)
        {
            return "Its battery charge is no longer a per cent from 0 to 100.";
        }

        return state.AgvPosition is { PositionInitialized: false } ? "Its position is not initialised." : MissingLoads(turn);
    }

    private static string? MissingLoads(Turn turn) =>
        turn is { Session.SensesLoads: true, State.Loads: [] } && turn.Order?.OpenAction() is null
        && turn.Fleet.State.TasksOf(turn.Id)
            .Where(task => task.Progress.IsOnBoard && turn.Mail.HeardAt - task.PickedUpAt > LoadSensingDelay)
            .Select(task => task.Id).ToList() is [_, ..] tasks
            ? $"It reports no load, and should have {Printable.List(tasks)} on board."
            : null;
}
