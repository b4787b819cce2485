using Dispatch.Fleet.Changes;

namespace Dispatch.Service.Tests;

/// <summary>Writes rows that no command of the fleet's would, to set a test up.</summary>
internal sealed record DirectWrite(Action<FleetDraft> Write) : ICommand
{
    public void Apply(FleetDraft draft) => Write(draft);
}
