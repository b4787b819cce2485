using System.Xml.Linq;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;
using Dispatch.Simulation.Studies.Sensors;

namespace Dispatch.Simulation.Tests.Studies;

public sealed class SensorStudyTests
{
    private const string OddDoor = "=door <b>&</b> \uFFFE";

    // The way by b takes 20 s, and the way round by d takes 100 s. No task goes to the attic.
    private static readonly Site Square = new(
        "square",
        [.. "abcde".Select(id => new Node($"{id}", "1", 0, 0, []))],
        [new("ab", "a", "b", 10), new("bc", "b", "c", 10), new("ad", "a", "d", 50), new("dc", "d", "c", 50), new("de", "d", "e", 50)],
        [new("attic", ["de"], 70_000, 2000), new(OddDoor, ["bc"], 70_000, 2000)]);

    private static readonly StudyDesign Design = StudyCatalogue.Find("sensors");

    [Fact]
    public async Task The_zone_that_makes_tasks_late_comes_first_and_an_idle_one_is_within_noise()
    {
        var ranking = Assert.Single(await RunAsync(StudyOfSquare(samples: 3)));

        Assert.Equal([OddDoor, "attic", "every zone"], ranking.Outcomes.Select(outcome => outcome.Placement.Name));
        Assert.Equal([1000, 0, 1000], ranking.Outcomes.Select(outcome => outcome.Saved.Mean));
        Assert.Equal(["saves", "within noise", "saves"], ranking.Outcomes.Select(SensorTable.VerdictOn));
    }

    [Fact]
    public async Task One_scenario_gives_no_verdict()
    {
        var ranking = Assert.Single(await RunAsync(StudyOfSquare(samples: 1)));

        Assert.Contains("cannot tell a saving from luck", SensorTable.Finding(ranking));
    }

    [Fact]
    public void Intervals_widen_with_the_number_of_zones()
    {
        // Samples of 100 tasks save 1, 2 and 3 late ones: 20 in 1,000, with a standard error of 10 / √3.
        static SensorOutcome BestOf(params string[] zones)
        {
            List<SensorRun> runs = [];
            for (var saved = 1; saved <= 3; saved++)
            {
                runs.Add(new($"{saved}", SensorPlacement.None, new Score { Tasks = 100, Late = 5 }));
                var score = new Score { Tasks = 100, Late = 5 - saved };
                runs.AddRange(zones.Select(zone => new SensorRun($"{saved}", SensorPlacement.On(zone), score)));
            }

            return new SensorRanking(new SensorTrial("site", zones, []), runs).Zones[0];
        }

        // With two degrees of freedom, Student's t is 4.303 at 97.5% and 9.925 at 99.5%.
        Assert.Equal(20, BestOf("a").Saved.Mean, 1e-9);
        Assert.Equal(4.303 * 10 / Math.Sqrt(3), BestOf("a").Saved.Margin.Value, 0.01);
        Assert.Equal(9.925 * 10 / Math.Sqrt(3), BestOf("a", "b", "c", "d", "e").Saved.Margin.Value, 0.01);
    }

    [Fact]
    public async Task Names_stay_text_in_the_page_and_in_a_spreadsheet()
    {
        var study = StudyOfSquare(samples: 2);
        var rankings = await RunAsync(study);

        var page = XDocument.Parse(SensorReport.Html(study, rankings));

        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName == "b");
        Assert.Single(page.Descendants(), element => element.Name.LocalName == "svg");
        Assert.Contains(",'=door", SensorReport.ZonesCsv(rankings));
    }

    [Fact]
    public void A_site_without_zones_is_refused()
    {
        var design = Design with { Sites = [Square with { Zones = [] }] };

        var refusal = Assert.Throws<InvalidInputException>(() => new SensorStudy(design, SensorTrial.Generate(design)));

        Assert.Contains("has no zone", refusal.Message);
    }

    private static Task<IReadOnlyList<SensorRanking>> RunAsync(SensorStudy study) =>
        study.RunAsync(report: null, TestContext.Current.CancellationToken);

    /// <summary>Each scenario has one task, which is on time only if the robot goes round from the start.</summary>
    private static SensorStudy StudyOfSquare(int samples)
    {
        var scenario = new Scenario(Square, [new("r1", "a", 1)], [new("t1", "a", "c", 500, 610)], [new(OddDoor, 100, 30_000)]);
        var scenarios = Enumerable.Range(1, samples).Select(seed => new TrialScenario($"{seed}", seed, () => scenario));
        return new SensorStudy(Design, [new SensorTrial("square", ["attic", OddDoor], [.. scenarios])]);
    }
}
