using System.Xml.Linq;
using Dispatch.Formats.Maps.Conversion;
using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Reads a plant model's points, and puts them on floors by their height, since the format itself has no floors.</summary>
internal sealed class PlantModelPoints(TrackPlan plan, PlantModelFields fields)
{
    // A smaller step in height is a ramp or a surveying error.
    private const double MinStoreyMetres = 2;

    private readonly Dictionary<string, int> indexOfName = [];

    public void AddAll(XElement model)
    {
        var points = model.Children("point").ToList();
        SizeLimits.CheckCounts(points.Count, wayCount: 0);
        var positions = points.ConvertAll(fields.PositionOf);
        var floorAtHeight = NumberFloors(positions.Select(position => position.Z));
        var statesNoPositions = positions.TrueForAll(position => position.IsUnplaced);
        var drawingsOfName = model.Children("visualLayout")
            .SelectMany(layout => layout.Children("modelLayoutElement"))
            .ToLookup(drawing => drawing.Text("visualizedObjectName") ?? drawing.Text("visualizedElementName"));

        foreach (var (i, point) in points.Index())
        {
            var name = fields.Name(point);
            if (!indexOfName.TryAdd(name, i))
            {
                fields.AddFault(point, "name", $"{Printable.Quote(name)} is already the name of a point");
            }

            var position = positions[i];
            var floor = floorAtHeight[position.Z];
            if (statesNoPositions)
            {
                position = DrawnPosition(point, drawingsOfName[name].FirstOrDefault());
                if (!position.IsUnplaced)
                {
                    plan.AddFinding("Took positions from the drawing, as the model states none", name);
                }
            }

            var type = point.Keyword("type");
            if (type is not (null or "HALT_POSITION" or "PARK_POSITION"))
            {
                plan.AddWarning("Robots may be told to stop at these points, though their type is not for halting or parking", name);
            }

            string[] tags = type == "PARK_POSITION" ? [NodeTags.Parking] : [];
            plan.Points.Add(new TrackPoint(name, floor, position.X, position.Y, tags) { ForbidsHalting = type == "REPORT_POSITION" });
        }
    }

    /// <summary>Finds the point that an attribute names.</summary>
    /// <returns>The index of the point. For an unknown name it is 0, as a placeholder, and a fault is recorded.</returns>
    public int Find(XElement element, string attribute)
    {
        var name = fields.Name(element, attribute);
        if (indexOfName.TryGetValue(name, out var index))
        {
            return index;
        }

        fields.AddFault(element, attribute, $"there is no point {Printable.Quote(name)}");
        return 0;
    }

    /// <returns>The floor at each height. Floors are numbered from 1, starting at the bottom.</returns>
    private static Dictionary<double, string> NumberFloors(IEnumerable<double> heights)
    {
        var floorAtHeight = new Dictionary<double, string>();
        var floor = 0;
        var heightBelow = double.NegativeInfinity;
        foreach (var height in heights.Distinct().Order())
        {
            if (height - heightBelow >= MinStoreyMetres)
            {
                floor++;
            }

            floorAtHeight[height] = $"{floor}";
            heightBelow = height;
        }

        return floorAtHeight;
    }

    /// <param name="separateDrawing">Up to version 0.0.3, the drawing of a point is kept apart from the point.</param>
    private Position DrawnPosition(XElement point, XElement? separateDrawing)
    {
        var position = fields.PositionOf(point.Children("pointLayout").FirstOrDefault());
        if (separateDrawing is null)
        {
            return position;
        }

        return position with
        {
            X = PropertyMetres(separateDrawing, "POSITION_X") ?? position.X,
            Y = PropertyMetres(separateDrawing, "POSITION_Y") ?? position.Y,
        };
    }

    private double? PropertyMetres(XElement drawing, string name)
    {
        var property = drawing.Children("property").FirstOrDefault(candidate => candidate.Text("name") == name);
        return fields.Metres(property, "value");
    }
}
