using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Events;

internal sealed record EventData(
    string? Task, string? Robot, string? Zone, string? Node, string? Detail, string? Ward, string? Actor, Role? ActorRole);
