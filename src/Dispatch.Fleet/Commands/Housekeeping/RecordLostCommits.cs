using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Housekeeping;

/// <summary>A replica has found that the database lacks commits that it knew of. A webhook's receiver learns of that only so.</summary>
internal sealed record RecordLostCommits : ICommand
{
    private const string Detail = "The database has lost its last commits, so recent events may have been undone. Read the tasks again.";

    public void Apply(FleetDraft draft) => draft.Record(new EventRow("site.commitsLost") { Detail = Detail });
}
