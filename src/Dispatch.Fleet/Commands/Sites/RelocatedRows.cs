using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>
/// The zone rows as they are to be under a new site. Rows cannot be deleted, so one whose contents move elsewhere is left blank.
/// </summary>
internal sealed class RelocatedRows(FleetState state, Site site)
{
    private const string FormerPrefix = "former:";

    private readonly Dictionary<string, ZoneRow> rows = [];
    private readonly HashSet<string> zoneIds = [.. site.Zones.Select(zone => zone.Id)];

    /// <summary>The row as it stands so far; blank if there is none.</summary>
    public ZoneRow this[string id] => rows.GetValueOrDefault(id) ?? state.ZoneRowOf(id);

    public bool IsZoneOfSite(string id) => zoneIds.Contains(id);

    public void Clear(string id) => Put(id, new ZoneRow(id));

    /// <summary>Puts the contents of any row under an id.</summary>
    public void Put(string id, ZoneRow contents) => rows[id] = contents with { Id = id, Revision = state.ZoneRowOf(id).Revision };

    /// <summary>Puts the contents in a row of their own, whose id is the wanted one if that is free.</summary>
    public void PutUnderFreeId(string wantedId, ZoneRow contents)
    {
        var id = wantedId;
        while (zoneIds.Contains(id) || !IsBlank(this[id]))
        {
            id += "+";
        }

        Put(id, contents);
    }

    /// <summary>Keeps the contents for a later site, under an id that no zone has.</summary>
    public void PutAside(ZoneRow contents, ZonePlace place) =>
        PutUnderFreeId(FormerPrefix + place.FormerId, contents with { Place = place });

    public List<ZoneRow> Changed() =>
        [.. rows.Values.Where(row => row != state.ZoneRowOf(row.Id)).OrderBy(row => row.Id, StringComparer.Ordinal)];

    private static bool IsBlank(ZoneRow row) => row == new ZoneRow(row.Id) { Revision = row.Revision };
}
