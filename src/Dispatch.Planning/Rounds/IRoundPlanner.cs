using Dispatch.Planning.Charging;
using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Rounds;

/// <summary>A policy's way of turning a snapshot into a plan. In each round, the methods are called in the order given here.</summary>
internal interface IRoundPlanner
{
    /// <summary>Predicts the wait at each zone from the snapshot's beliefs.</summary>
    void UpdateWaits(Snapshot snapshot);

    /// <summary>
    /// Updates and returns the travel times, expected waits included, by which the use of batteries is predicted. Called only if some robot
    /// has a battery.
    /// </summary>
    /// <returns>The same graph in every round.</returns>
    OnlineGraph UpdateExpectedTimes(Snapshot snapshot);

    /// <summary>Assigns the tasks and routes the robots, each within its battery's budget. Trips to chargers are added later.</summary>
    Plan Plan(Snapshot snapshot, FleetBudgets budgets);
}
