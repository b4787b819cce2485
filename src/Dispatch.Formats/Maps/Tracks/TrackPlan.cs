namespace Dispatch.Formats.Maps.Tracks;

/// <summary>What LIF and openTCS share: points, directed tracks between them, and named places that are served from points.</summary>
internal sealed class TrackPlan
{
    public const double DefaultMetresPerSecond = 1;

    private readonly List<Finding> findings = [];
    private readonly List<Finding> warnings = [];

    public double MaxMetresPerSecond { get; set; } = DefaultMetresPerSecond;

    public List<TrackPoint> Points { get; } = [];

    public List<Track> Tracks { get; } = [];

    public List<TrackPlace> Places { get; } = [];

    /// <summary>For each kind of thing that was done, the names that it was done to.</summary>
    public ILookup<string, string> Findings => GroupByKind(findings);

    /// <summary>Like <see cref="Findings"/>, for what may make robots drive otherwise than the map says.</summary>
    public ILookup<string, string> Warnings => GroupByKind(warnings);

    /// <summary>Records something that was assumed or left out, for the notes of the import.</summary>
    public void AddFinding(string whatWasDone, string name) => findings.Add(new Finding(whatWasDone, name));

    public void AddWarning(string whatWasDone, string name) => warnings.Add(new Finding(whatWasDone, name));

    private static ILookup<string, string> GroupByKind(List<Finding> found) =>
        found.Distinct().ToLookup(finding => finding.WhatWasDone, finding => finding.Name);

    private readonly record struct Finding(string WhatWasDone, string Name);
}

/// <summary>A spot that becomes a node. Its position is in metres.</summary>
internal sealed record TrackPoint(string Name, string Floor, double X, double Y, IReadOnlyList<string> Tags)
{
    /// <summary>The map says that vehicles must not halt here.</summary>
    public bool ForbidsHalting { get; init; }

    public double MetresTo(TrackPoint other) => double.Hypot(other.X - X, other.Y - Y);
}

/// <summary>A directed connection between two points, which are given by their indices in the plan.</summary>
/// <param name="MaxMetresPerSecond">Infinite if the track has no speed limit.</param>
internal sealed record Track(string Name, int From, int To, double Metres, double MaxMetresPerSecond, IReadOnlyList<string> Doors)
{
    // Editors round lengths and positions.
    private const double RoundingMetres = 0.01;
    private const double RoundingShare = 0.01;

    /// <summary>Whether a length that a map states cannot be right, as the track's ends are further apart than that.</summary>
    public static bool IsTooShort(double statedMetres, double straightMetres) =>
        straightMetres - statedMetres > Math.Max(RoundingMetres, RoundingShare * straightMetres);
}

/// <summary>A station of LIF, or a location of openTCS.</summary>
/// <param name="Names">What the place may be called, best first.</param>
/// <param name="Points">The indices of the points that the place is served from.</param>
internal sealed record TrackPlace(IReadOnlyList<string> Names, IReadOnlyList<int> Points);
