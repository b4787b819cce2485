using Dispatch.Formats.Yaml;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Finds what a nav graph or a building file says that its reader does not use.</summary>
internal static class RmfKeys
{
    private static readonly string[] Scenery =
    [
        "walls", "floors", "holes", "models", "drawing", "layers", "features", "constraints", "tags", "rois", "graphs",
        "flattened_x_offset", "flattened_y_offset", "x_meters", "y_meters", "crs_name", "offset",
    ];

    private static readonly string[] SimulationSettings =
    [
        "crowd_sim", "human_lanes", "human_goal_set_name", "spawn_robot_name", "spawn_robot_type", "plugins", "initial_floor_name",
        "plugin", "motion_axis", "motion_degrees", "motion_direction", "right_left_ratio",
    ];

    // Lanes name the doors of a nav graph, and vertices its lifts. These keys add only the shapes, and aids for the editor.
    private static readonly string[] Shapes = ["doors", "lifts", "lift_cabin", "is_cleaning_zone"];

    /// <summary>The options of a vertex that both readers use.</summary>
    public static IReadOnlyList<string> OfVertex { get; } =
        ["is_charger", "is_parking_spot", "is_passthrough_point", .. RmfVertex.WorkcellKeys];

    public static UnusedKeys NoneUnused() => new([.. Scenery, .. SimulationSettings, .. Shapes]);

    public static void AddAllBut(this UnusedKeys unused, IReadOnlyList<string> usedKeys, YamlMap map, string owner)
    {
        foreach (var (key, value) in map.Entries)
        {
            if (!usedKeys.Contains(key) && !SaysNothing(key, value))
            {
                unused.Add(owner, key, $"line {value.Line}");
            }
        }
    }

    /// <summary>The editor writes every option that it knows, and leaves those that are not set empty or false.</summary>
    private static bool SaysNothing(string key, YamlValue value) => value switch
    {
        YamlText when key.StartsWith("is_", StringComparison.Ordinal) && YamlFields.ParseFlag(value) == false => true,
        YamlText text => text.Text == "",
        YamlList list => list.Items.Count == 0,
        YamlMap map => map.Entries.Count == 0,
        _ => true,
    };
}
