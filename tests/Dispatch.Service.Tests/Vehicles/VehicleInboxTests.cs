using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Tests.Vehicles;

public class VehicleInboxTests
{
    private static readonly DateTimeOffset Start = new(2030, 1, 7, 9, 0, 0, TimeSpan.Zero);

    /// <remarks>A new order empties the list of actions, so the answer to a request may be in the overtaken state alone.</remarks>
    [Theory]
    [InlineData(3, true, false)]
    [InlineData(11, true, true)]
    [InlineData(11, false, false)]
    public void An_older_state_is_believed_only_if_it_answers_a_request_and_cannot_be_merely_late(int seconds, bool answers, bool believed)
    {
        var (older, newer) = (StateAt(Start.AddSeconds(-2), answers ? "question" : "other"), StateAt(Start, "pick"));
        var (running, takenOver) = (new VehicleInbox(null, Start.AddHours(-1)), new VehicleInbox(newer.Stamp, Start));
        running.PutState(newer, Start, "question", isOfflineAndIdle: false);

        foreach (var inbox in new[] { running, takenOver })
        {
            inbox.PutState(older, Start.AddSeconds(seconds), "question", isOfflineAndIdle: false);
            Assert.Equal(believed, ReferenceEquals(older, inbox.Read().Latest.State));
        }
    }

    private static StateMessage StateAt(DateTimeOffset time, string actionId)
    {
        var state = new StrictVehicle("v1", "goal", new PhysicalWorld(TwoWays.Site)).StateIfDue(time);
        state["actionStates"] = JsonNode.Parse($$"""[{"actionId": "{{actionId}}", "actionStatus": "FINISHED"}]""");
        return JsonSerializer.Deserialize(state, ProtocolJson.Default.StateMessage);
    }
}
