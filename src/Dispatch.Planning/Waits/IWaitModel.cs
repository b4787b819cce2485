using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Waits;

/// <summary>The part of a thesis policy that turns beliefs about zones into travel times.</summary>
internal interface IWaitModel
{
    /// <summary>Predicts the waits afresh. Called at the start of each round.</summary>
    void Update(Snapshot snapshot);

    /// <param name="robot">The robot's index in the snapshot.</param>
    TravelTimes TimesFor(int robot);
}
