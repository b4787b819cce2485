using System.Text.Json.Nodes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>The types of instant action that Dispatch sends.</summary>
internal static class InstantActions
{
    public const string StateRequest = "stateRequest";
    public const string CancelOrder = "cancelOrder";
    public const string StopCharging = "stopCharging";
}

/// <summary>One action that a vehicle is to carry out at once, apart from any order.</summary>
internal sealed class InstantActionMessage(
    VehicleRow vehicle, VehicleSession session, string actionType, string actionId, DateTimeOffset sentAt)
    : OutgoingMessage(vehicle, session.Version, headerId: session.InstantActionsSent, sentAt)
{
    public override string Subtopic => Topics.InstantActions;

    protected override void AddBody(JsonObject message)
    {
        var blockingType = actionType == InstantActions.StateRequest ? BlocksNothing : BlocksEverything;
        var action = ActionJson(actionType, actionId, blockingType);
        if (NeedsBothSpellings)
        {
            action["actionName"] = actionType;
            message["instantActions"] = new JsonArray(action.DeepClone());
        }

        message["actions"] = new JsonArray(action);
    }
}
