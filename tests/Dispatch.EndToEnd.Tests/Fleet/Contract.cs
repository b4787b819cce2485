namespace Dispatch.EndToEnd.Tests.Fleet;

// The answers as an outside program declares them. Sharing the service's own types would hide a renamed field.

internal sealed record SiteAnswer(NodeAnswer[] Nodes, EdgeAnswer[] Edges, SiteZoneAnswer[] Zones);

internal sealed record NodeAnswer(string Id, string Floor);

internal sealed record EdgeAnswer(string Id, string From, string To, bool OneWay);

internal sealed record SiteZoneAnswer(string Id, string[] Edges);

internal sealed record ZoneAnswer(string Id, double BlockedProbability);

internal sealed record RobotAnswer(string Id, string Node, int Capacity);

internal sealed record RouteAnswer(string Robot, long Version, string State, StepAnswer[] Steps);

internal sealed record StepAnswer(string Node, string Edge, ActionAnswer[] Actions);

internal sealed record ActionAnswer(string Type, string Task);

internal sealed record TaskAnswer(string Id, string Status, string Robot);
