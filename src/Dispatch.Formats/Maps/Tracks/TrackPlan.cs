using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Tracks;

/// <summary>What LIF and openTCS share: points, directed tracks between them, and named places that are served from points.</summary>
internal sealed class TrackPlan
{
    public const double DefaultMetresPerSecond = 1;

    private readonly List<(string What, string Name)> findings = [];

    public double TopMetresPerSecond { get; set; } = DefaultMetresPerSecond;

    public List<TrackPoint> Points { get; } = [];

    public List<Track> Tracks { get; } = [];

    public List<TrackPlace> Places { get; } = [];

    /// <summary>A sentence for each kind of finding, with the names that it applies to.</summary>
    public IEnumerable<string> Findings =>
        findings.Distinct()
            .GroupBy(finding => finding.What, finding => finding.Name)
            .Select(names => $"{names.Key}: {Printable.List([.. names])}.");

    public void Report(string what, string name) => findings.Add((what, name));
}

internal sealed record TrackPoint(string Name, string Floor, double X, double Y, IReadOnlyList<string> Tags)
{
    public double MetresTo(TrackPoint other) => double.Hypot(other.X - X, other.Y - Y);
}

/// <param name="From">An index of the plan's points, as is <paramref name="To"/>.</param>
/// <param name="SpeedLimit">Metres per second; infinite if there is none.</param>
internal sealed record Track(string Name, int From, int To, double Metres, double SpeedLimit, IReadOnlyList<string> Doors);

/// <param name="Names">What it may be called, best first.</param>
/// <param name="Points">Indices of the points that it is served from.</param>
internal sealed record TrackPlace(IReadOnlyList<string> Names, IReadOnlyList<int> Points);
