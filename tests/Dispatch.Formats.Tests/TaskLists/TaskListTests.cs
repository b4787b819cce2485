using System.IO.Compression;
using System.Text;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Tests.TaskLists;

public class TaskListTests
{
    private const string Clean = """
        pickup,dropoff,load,priority,readyAt,loadSeconds
        café,ward 1,2,urgent,2026-03-04T13:30:00Z,1.5
        ward 1,café,,,2026-03-25T07:00:00Z,
        """;

    private const string Saved = "Ward \"1\", March\r\n\r\n From ; DROP-OFF;Load;Priority;Ready at;Load seconds;Notes\r\n"
        + " CAFÉ ;Ward  1;2,0;Urgent;04/03/2026 14:30;1,5;\"a;\nb\"\r\n;;;\r\nward\u00a01;Café;;;25/03/2026 8:00;;5\" tube\r\n";

    private static readonly string[] Names = ["café", "ward 1", "Łódź"];

    private static readonly SiteGraph Graph = new(new Site(
        "s", [.. Names.Select(id => new Node(id, "1", 0, 0, []))], [new("a", "café", "ward 1", 5), new("b", "café", "Łódź", 5)], []));

    private static readonly TaskListOptions Amsterdam = TaskListOptions.Parse(OptionNames.Query, "Europe/Amsterdam");

    public TaskListTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Fact]
    public void Everyday_headers_and_spellings_are_read_and_a_time_column_is_never_dropped()
    {
        var task = TaskList.Read("from,to,load,Ready time\ncafé,Ward-1,2E+00,2030-01-31 23:50"u8, Graph, Amsterdam).Single();

        Assert.Equal(("ward 1", 2, new DateTimeOffset(2030, 1, 31, 22, 50, 0, default)), (task.Dropoff, task.Load, task.ReadyAt));
        Assert.Contains(
            "did you mean 'deadline'",
            Assert.Throws<InvalidInputException>(
                () => TaskList.Read("from,to,Deadline (local)\ncafé,ward 1,"u8, Graph, Amsterdam)).Message);
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(1252)]
    public void A_file_as_people_save_it_equals_the_clean_one(int codePage)
    {
        var encoding = Encoding.GetEncoding(codePage);
        var options = Amsterdam.With(new() { VolatileColumn = ["Notes"] });
        var tasks = TaskList.Read([.. encoding.Preamble, .. encoding.GetBytes(Saved)], Graph, options);

        Assert.Equal(Read(Clean).Select(task => task with { Row = 0 }), tasks.Select(task => task with { Row = 0 }));
        Assert.Equal((4, 2, Priority.Urgent, 1.5), (tasks[0].Row, tasks[0].Load, tasks[0].Priority, tasks[0].LoadSeconds));
    }

    [Fact]
    public void A_workbook_equals_the_clean_file() => Assert.Equal(Read(Clean), TaskList.Read(Workbook(), Graph, Amsterdam));

    [Fact]
    public void A_failed_formula_is_not_taken_for_an_empty_cell()
    {
        var file = Workbook(sheet => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(sheet).Replace("<c><v>2<", "<c t='e'><v>#N/A<")));
        Assert.Contains("row 2, load", Assert.Throws<InvalidInputException>(() => TaskList.Read(file, Graph, Amsterdam)).Message);
    }

    [Theory]
    [InlineData("", "2026-03-25 14:00")]
    [InlineData("", "2026/3/25 14:00:00.000")]
    [InlineData("", "25-03-26 14.00")]
    [InlineData("", "3/25/2026 2:00\u202fPM")]
    [InlineData("", "25 Mar 2026 2pm")]
    [InlineData("", "25-Mar-26 14:00")]
    [InlineData("", "Wednesday, March 25th, 2026 at 2:00 p.m.")]
    [InlineData("", "2026-03-25T15:00+02:00")]
    [InlineData("", "2026-03-25 13:00 UTC")]
    [InlineData("25.03.26", "14:00")]
    [InlineData("2026-03-25 00:00:00", "14:00")]
    [InlineData("25.03.2026 14:00", "")]
    public void The_usual_spellings_are_one_time(string date, string time) => Assert.Equal(
        new DateTimeOffset(2026, 3, 25, 13, 0, 0, TimeSpan.Zero), Read($"from;to;date;time\ncafé;ward 1;{date};{time}")[0].RequestedAt);

    [Theory]
    [InlineData("03/04/2026 10:00", "set dateOrder")]
    [InlineData("2026-10-25 02:30", "twice")]
    [InlineData("2026-03-29 02:30", "does not exist")]
    [InlineData("2026-02-30 10:00", "not a real date")]
    [InlineData("March 2026 10:00", "not a real date")]
    [InlineData("2026-03-04", "time of day")]
    [InlineData("10:00", "no date")]
    public void A_doubtful_time_is_refused(string time, string cause) =>
        Assert.Contains(cause, Assert.Single(Faults($"from;to;due\ncafé;ward 1;{time}")).Cause);

    [Fact]
    public void Options_settle_what_the_file_does_not()
    {
        var file = Encoding.GetEncoding(1250).GetBytes("from,to,due\nŁódź,café,03/04/2026 10:00\nŁódź,café,2026-01-01 10:00");
        var message = Assert.Throws<InvalidInputException>(() => TaskList.Read(file, Graph, new())).Message;
        Assert.All(["codePage", "dateOrder", "timeZone"], option => Assert.Contains(option, message));

        var task = TaskList.Read(file, Graph, TaskListOptions.Parse(OptionNames.Query, "UTC", "mdy", "1250"))[0];
        Assert.Equal(("Łódź", 3), (task.Pickup, task.Deadline.Value.Month));
    }

    [Fact]
    public void Every_fault_is_named_by_its_row() => Assert.Equal(
        ["row 1, column 5", "row 2, load", "row 2, pickup", "row 4, dropoff", "row 4, id", "row 5", "row 6"],
        Faults("id,from,to,load,dedline\na,x,café,0\n\na,café,café\nb,café,ward 1,1,,5\nc,café,ward 1,1,\"oh\nd,café,ward 1")
            .Select(fault => fault.Field).Order(StringComparer.Ordinal));

    [Fact]
    public void Repeated_rows_are_separate_tasks_whose_ids_survive_an_added_row()
    {
        var ids = Read("from,to\ncafé,ward 1\ncafé,ward 1").Select(task => task.Id).Distinct();
        Assert.Equal(ids, Read("from,to\nward 1,café\ncafé,ward 1\ncafé,ward 1").Skip(1).Select(task => task.Id));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused() => Assert.Contains(
        "128 MB", Assert.Throws<InvalidInputException>(() => TaskList.Read(Workbook(paddingMebibytes: 129), Graph, Amsterdam)).Message);

    [Fact]
    public void A_damaged_file_gives_a_result_or_a_clear_error()
    {
        var random = new Random(1);
        var refused = 0;
        for (var i = 0; i < 3000; i++)
        {
            var file = (i % 6) switch
            {
                0 => Damage(Workbook()),
                1 => Workbook(Damage),
                2 => Damage(Encoding.Unicode.GetBytes(Saved)),
                _ => Damage(Encoding.UTF8.GetBytes(i % 2 == 0 ? Saved : Clean)),
            };
            var error = Record.Exception(() => TaskList.Read(file, Graph, Amsterdam));
            Assert.True(error is null or InvalidInputException { Faults.Count: > 0 }, $"Case {i}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1000, 2990);

        byte[] Damage(byte[] file)
        {
            for (var left = random.Next(1, 4); left > 0; left--)
            {
                file[random.Next(file.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : file[random.Next(file.Length)];
            }

            return random.Next(8) == 0 ? file[..random.Next(file.Length)] : file;
        }
    }

    private static IReadOnlyList<ListedTask> Read(string text) => TaskList.Read(Encoding.UTF8.GetBytes(text), Graph, Amsterdam);

    private static IReadOnlyList<InputFault> Faults(string text) => Assert.Throws<InvalidInputException>(() => Read(text)).Faults;

    private static byte[] Workbook(Func<byte[], byte[]> changeSheet = null, int paddingMebibytes = 0)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        object[][] rows =
        [
            ["Pickup", "Dropoff", "Load", "Priority", "Ready", "Load seconds"],
            ["café", "ward 1", 2, "urgent", new DateTime(2026, 3, 4, 14, 30, 0), 1.5],
            ["ward 1", "café", "", "", new DateTime(2026, 3, 25, 8, 0, 0)],
        ];
        var sheet = string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"));
        var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml",
                $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='A' sheetId='1' r:id='a'/></sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/>"
                + $"<Relationship Id='b' Type='{Links}/styles' Target='styles.xml'/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
            Add("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{sheet}</sheetData></worksheet>", changeSheet);
            Add("padding", "", _ => new byte[paddingMebibytes << 20]);

            void Add(string path, string xml, Func<byte[], byte[]> change = null)
            {
                var entry = zip.CreateEntry(path, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTime(2026, 1, 1);
                using var part = entry.Open();
                part.Write((change ?? (same => same))(Encoding.UTF8.GetBytes(xml)));
            }
        }

        return file.ToArray();

        static string Cell(object value) => value switch
        {
            string text => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
            DateTime time => FormattableString.Invariant($"<c s='1'><v>{time.ToOADate()}</v></c>"),
            _ => FormattableString.Invariant($"<c><v>{value}</v></c>"),
        };
    }
}
