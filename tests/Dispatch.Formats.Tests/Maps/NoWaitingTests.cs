using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Tests;

public sealed class NoWaitingTests
{
    private const string Corridor = """
        levels:
          L1:
            vertices:
            - [0, 0, {name: pharmacy}]
            - [4.8, 0, {}]
            - [8, 0, {}]
            - [12, 0, {is_passthrough_point: true}]
            - [16, 0, {is_passthrough_point: true, is_charger: true}]
            lanes: [[0, 1, {}], [1, 2, {door_name: front}], [2, 3, {}], [3, 4, {}]]
        doors:
          front: {map: L1, endpoints: [[5, -1], [5, 1]]}
        """;

    [Fact]
    public void Lift_cabins_are_tagged_and_lobbies_are_not()
    {
        Assert.Equal(["L1-west", "L2-west"], Tagged(NavGraphTests.TwoFloors));
        Assert.Equal(["ground-west", "upper-west"], Tagged(BuildingTests.TwoFloors));
    }

    [Fact]
    public void Doorways_and_pass_through_points_are_tagged_unless_robots_must_stay_there() =>
        Assert.Equal(["L1-v1", "L1-v3"], Tagged(Corridor));

    [Theory, InlineData("[[5, -1], [5, 1]]", "wide"), InlineData("[5, 1]", "[five]"), InlineData("{map: L1,", "{")]
    public void A_door_whose_shape_cannot_be_read_is_passed_over(string from, string to) =>
        Assert.Equal(["L1-v3"], Tagged(Corridor.Replace(from, to)));

    [Fact]
    public void A_node_between_two_lanes_of_one_door_is_in_the_doorway()
    {
        var withoutShapes = Corridor[..Corridor.IndexOf("doors:", StringComparison.Ordinal)];

        Assert.Equal(["L1-v1", "L1-v3"], Tagged(withoutShapes.Replace("[0, 1, {}]", "[0, 1, {door_name: front}]")));
    }

    [Fact]
    public void Report_points_and_the_ends_of_a_vertical_link_are_tagged()
    {
        const string Model = """
            <model version="0.0.5" name="m">
              <point name="report" xPosition="0" yPosition="0" zPosition="0" type="REPORT_POSITION"/>
              <point name="lobby" xPosition="5000" yPosition="0" zPosition="0" type="HALT_POSITION"/>
              <point name="below" xPosition="9000" yPosition="0" zPosition="0" type="HALT_POSITION"/>
              <point name="above" xPosition="9000" yPosition="0" zPosition="4000" type="HALT_POSITION"/>
              <point name="rampTop" xPosition="60000" yPosition="0" zPosition="4000" type="HALT_POSITION"/>
              <path name="p1" sourcePoint="report" destinationPoint="lobby" maxVelocity="1000"/>
              <path name="p2" sourcePoint="lobby" destinationPoint="below" maxVelocity="1000"/>
              <path name="lift" sourcePoint="below" destinationPoint="above" maxVelocity="1000"/>
              <path name="ramp" sourcePoint="rampTop" destinationPoint="lobby" maxVelocity="1000"/>
            </model>
            """;

        Assert.Equal(["above", "below", "report"], Tagged(Model));
    }

    private static IEnumerable<string> Tagged(string map)
    {
        var nodes = MapImporter.Import(Encoding.UTF8.GetBytes(map)).Site.Nodes;
        return nodes.Where(node => node.Tags.Contains(NodeTags.NoWaiting)).Select(node => node.Id).Order(StringComparer.Ordinal);
    }
}
