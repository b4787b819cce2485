using System.Globalization;
using System.Xml.Linq;
using CsvHelper;
using Dispatch.Planning;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;

namespace Dispatch.Simulation.Tests.Studies;

public sealed class ReportTests
{
    private const string OddName = "=1+1, \"east\" <b>wing</b> & [red]";

    private static readonly StudyDesign Design = Small.Design("scarce") with
    {
        Sites = [SampleSites.Artificial with { Name = OddName }],
        Rates = [new(300, 300), new(700, 200)],
        Policies = [Policy.Optimistic, Policy.NoBlockages],
    };

    [Fact]
    public async Task In_a_spreadsheet_names_stay_text_and_negative_numbers_stay_numbers()
    {
        using var csv = new CsvReader(new StringReader(CsvReport.Cells(await Small.RunAsync(Design))), CultureInfo.InvariantCulture);

        var rows = csv.GetRecords(new { site = "", difference = (double?)0 }).ToList();

        Assert.All(rows, row => Assert.Equal("'" + OddName, row.site));
        Assert.Null(rows[0].difference);
        Assert.True(rows[1].difference < 0);
    }

    [Fact]
    public async Task The_page_shows_names_as_text_and_needs_no_other_file()
    {
        var page = XDocument.Parse(HtmlReport.Write(await Small.RunAsync(Design)));

        Assert.Empty(page.Descendants("b"));
        Assert.All(page.Descendants("figcaption"), caption => Assert.StartsWith(OddName, caption.Value));
        Assert.Equal(2, page.Descendants().Count(element => element.Name.LocalName == "svg"));
        Assert.DoesNotContain(page.Descendants().Attributes(), attribute => attribute.Name.LocalName is "src" or "href");
        Assert.Distinct(page.Descendants().Attributes("id").Select(id => id.Value));
    }

    [Fact]
    public async Task Reports_are_the_same_in_every_run_and_language()
    {
        var first = await Small.RunAsync(Design);
        var expected = (CsvReport.Runs(first), HtmlReport.Write(first));

        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        var second = await Small.RunAsync(Design);

        Assert.Equal(expected, (CsvReport.Runs(second), HtmlReport.Write(second)));
    }

    [Fact]
    public void A_whisker_stops_short_of_an_outlier()
    {
        var box = LatePlot.Box(0, [1, 2, 3, 4, 5, 6, 7, 8, 100]);

        Assert.Equal((1, 5, 8), (box.LowerWhisker, box.Median, box.UpperWhisker));
        Assert.Equal([100], box.Outliers);
    }
}
