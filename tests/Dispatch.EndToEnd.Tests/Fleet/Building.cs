using System.Collections.Concurrent;

namespace Dispatch.EndToEnd.Tests.Fleet;

internal sealed record Handling(string Action, string Task, string Node, string Robot);

/// <summary>What is really so, whatever the service believes: which zones are blocked, and what the robots have done.</summary>
internal sealed class Building(SiteAnswer site)
{
    private readonly Dictionary<string, EdgeAnswer> edges = site.Edges.ToDictionary(edge => edge.Id);
    private readonly Dictionary<string, string> floors = site.Nodes.ToDictionary(node => node.Id, node => node.Floor);
    private readonly ConcurrentDictionary<string, bool> blocked = new();

    /// <summary>Every pickup and dropoff that the service accepted, in order.</summary>
    public ConcurrentQueue<Handling> Handlings { get; } = new();

    public ConcurrentQueue<string> DrivenEdges { get; } = new();

    /// <summary>The zones that a robot has found blocked and reported.</summary>
    public ConcurrentQueue<string> ReportedBlockages { get; } = new();

    public IEnumerable<SiteZoneAnswer> Lifts =>
        site.Zones.Where(zone => zone.Edges.Any(edge => floors[edges[edge].From] != floors[edges[edge].To]));

    public void Block(string zone) => blocked[zone] = true;

    public void Clear(string zone) => blocked[zone] = false;

    public bool IsBlocked(string zone) => blocked.GetValueOrDefault(zone);

    public bool IsPassable(string edge) => !site.Zones.Any(zone => zone.Edges.Contains(edge) && IsBlocked(zone.Id));

    public IEnumerable<string> ZonesSeenFrom(string node) =>
        site.Zones.Where(zone => zone.Edges.Any(edge => edges[edge].From == node || edges[edge].To == node)).Select(zone => zone.Id);

    public bool Leads(string edge, string from, string to) =>
        edges.TryGetValue(edge, out var way) && ((way.From, way.To) == (from, to) || (!way.OneWay && (way.To, way.From) == (from, to)));
}
