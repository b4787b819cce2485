using System.Text;
using static Dispatch.Formats.Tests.TaskLists.Lists;
using static Dispatch.Formats.Tests.TaskLists.Xlsx;

namespace Dispatch.Formats.Tests.TaskLists;

public class LimitTests
{
    private static readonly string OneTask = Row("From", "To") + Row("pharmacy", "ward-a");

    private readonly Xlsx book = new();

    [Theory]
    [InlineData("a,b\n", 200_001, "200000 tasks")]
    [InlineData("\n", 1_048_576, "1048576 lines")]
    [InlineData("a,", 257, "256 columns")]
    [InlineData(",", 2_000_000, "1000000 characters")]
    public void A_text_past_a_limit_is_refused_by_its_name(string piece, int times, string limit) =>
        Assert.Contains($"limit of {limit}", Assert.Single(Faults("from,to\n" + Repeat(piece, times))).Cause);

    [Theory]
    [InlineData("<row r='1048577'/>", 1, "1048576 rows")]
    [InlineData("<row><c r='IW3'><v>1</v></c></row>", 1, "256 columns")]
    [InlineData("<row><c r='IV3'><v>1</v></c></row>", 80_000, "20000000 cells")]
    [InlineData("<a>", 100, "64 levels")]
    [InlineData("text", 300_000, "1048576 bytes")]
    public void A_sheet_past_a_limit_is_refused_by_its_name(string piece, int times, string limit) =>
        IsRefusedFor(book.Sheet(OneTask + Repeat(piece, times)), limit);

    [Fact]
    public void A_huge_cell_is_refused() => IsRefusedFor(book.Sheet(OneTask + Row(new string('a', 40_000))), "32767 characters");

    [Fact]
    public void A_shared_text_cannot_be_repeated_without_end() =>
        IsRefusedFor(book.Sheet(OneTask + Repeat(Row(book.Shared($"<t>{new string('a', 32_000)}</t>")), 2100)), "64000000 characters");

    [Fact]
    public void Too_many_merged_cells_are_refused() =>
        IsRefusedFor(book.Sheet(OneTask, after: Repeat("<mergeCell ref='C9'/>", 1_000_001)), "1000000 merged cells");

    [Theory]
    [InlineData("xl/styles.xml", "cellXfs", "<xf/>", 100_001, "100000 styles")]
    [InlineData("xl/sharedStrings.xml", "sst", "<si/>", 3_000_001, "3000000 shared texts")]
    public void A_part_past_a_limit_is_refused_by_its_name(string path, string list, string entry, int times, string limit)
    {
        book.Parts[path] = $"<{list}>{Repeat(entry, times)}</{list}>";
        IsRefusedFor(book.Sheet(OneTask), limit);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ten_times_the_rows_take_ten_times_the_memory(bool isWorkbook)
    {
        Allocated(10);
        Assert.InRange((double)Allocated(10_000) / Allocated(1000), 5, 12);

        long Allocated(int rows)
        {
            string[] header = ["Order no", "Van", "Naar", "Ophaaltijd", "Note"];
            var lines = Enumerable.Range(0, rows).Select(i => new[] { $"{i}", "pharmacy", "Ward A", "31 jan 2030 14:30", $"box {i}" });
            var file = Encoding.UTF8.GetBytes(string.Join('\n', lines.Prepend(header).Select(cells => string.Join(';', cells))));
            if (isWorkbook)
            {
                file = new Xlsx().Sheet(string.Concat(lines.Prepend(header).Select(Row))).ToBytes();
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(rows, Read(file).Tasks.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static string Repeat(string piece, int times) => string.Concat(Enumerable.Repeat(piece, times));

    private static void IsRefusedFor(Xlsx book, string limit) => Faults(book.ToBytes()).AreOnly("file", $"limit of {limit}");
}
