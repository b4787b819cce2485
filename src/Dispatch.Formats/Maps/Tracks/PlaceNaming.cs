using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Tracks;

/// <summary>Names one point after each place, so that a task can ask for the place by its name.</summary>
internal sealed class PlaceNaming
{
    private readonly Dictionary<string, int> placeCountOfName;
    private readonly ILookup<string, int> pointsOfName;
    private readonly Dictionary<int, string> newNameOfPoint = [];

    private PlaceNaming(TrackPlan plan)
    {
        var placeNames = plan.Places.SelectMany(place => place.Names.Distinct());
        placeCountOfName = placeNames.CountBy(name => name).ToDictionary();
        pointsOfName = plan.Points.Index().ToLookup(point => point.Item.Name, point => point.Index);
    }

    public static void RenamePoints(TrackPlan plan)
    {
        var naming = new PlaceNaming(plan);

        // A place with few points has few to choose from, so such places go first.
        foreach (var place in plan.Places.OrderBy(place => place.Points.Count))
        {
            var name = naming.NameOnePointAfter(place);
            if (name is null)
            {
                plan.AddFinding("Found no node to name after these places, as the name or the node is taken", place.Names[0]);
            }
            else
            {
                plan.AddFinding("Named a node after each of these places", name);
            }
        }

        foreach (var (point, name) in naming.newNameOfPoint)
        {
            plan.Points[point] = plan.Points[point] with { Name = name };
        }
    }

    /// <returns>The name that was given, or null if none of the place's points could take any of the place's names.</returns>
    private string? NameOnePointAfter(TrackPlace place)
    {
        foreach (var name in place.Names.Where(IsUsable))
        {
            foreach (var point in place.Points)
            {
                if (CanRename(point, name))
                {
                    newNameOfPoint[point] = name;
                    return name;
                }
            }
        }

        return null;
    }

    private bool IsUsable(string name) => placeCountOfName[name] == 1 && SiteRules.NameFault(name) is null;

    private bool CanRename(int point, string name)
    {
        if (newNameOfPoint.ContainsKey(point))
        {
            return false;
        }

        var anotherPointHasName = pointsOfName[name].Any(other => other != point);
        return !anotherPointHasName;
    }
}
