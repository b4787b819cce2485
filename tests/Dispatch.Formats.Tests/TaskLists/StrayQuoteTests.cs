using Dispatch.Planning;
using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class StrayQuoteTests
{
    [Theory]
    [InlineData("Van;Naar;Opmerking;Prioriteit\npharmacy;ward-a;\";routine\npharmacy;ward-b;\";cito", "row 2")]
    [InlineData("from,to,Note\npharmacy,ward-a,\"5 inch\r\npharmacy,ward-b,x\r\nward-a,ward-b,tube 3\"", "row 2")]
    [InlineData("Note;from;to\n\";pharmacy;ward-a\n\";pharmacy;ward-b", "row 2")]
    [InlineData("from;to;Note\npharmacy;ward-a;\"\npharmacy;wrd-b;\"", "row 2")]
    [InlineData("from;to;\"Note\npharmacy;ward-a;3\"\npharmacy;ward-b;x", "row 1")]
    [InlineData("from;to;Note;Priority\npharmacy;ward-a;x;stat\npharmacy;ward-b;\";\"", "row 3")]
    [InlineData("from;to;Note;Priority\npharmacy;ward-a;\";stat", "row 2")]
    public void Quotes_that_take_in_a_task_or_a_cell_are_a_fault(string file, string field) => Faults(file).AreOnly(field, "ditto mark");

    [Theory]
    [InlineData("from,to,Note\npharmacy,ward-a,\"keep cool,\nreturn to\npharmacy, please\"")]
    [InlineData("Note,from,to\n\"keep\ncool\",pharmacy,ward-a")]
    [InlineData("from,Note,to\npharmacy,\"keep\ncool\n\",ward-a")]
    [InlineData("from;to;Note\npharmacy;ward-a;\";\"")]
    public void A_true_note_is_taken(string file) => Assert.Equal("ward-a", Read(file).Only().Dropoff);

    [Fact]
    public void Each_line_is_a_task_or_the_list_is_refused()
    {
        string[] notes = ["", "x", "\"", "\"5 inch", "tube 3\"", "\"a;b\""];
        var random = new Random(1);
        for (var run = 0; run < 1000; run++)
        {
            var lineCount = random.Next(1, 5);
            var lines = Enumerable.Range(0, lineCount).Select(_ => $"{Note()};pharmacy;ward-a;{Note()}").ToList();
            var file = $"Item;from;to;Note\n{string.Join('\n', lines)}";
            var refusal = Record.Exception(() => Assert.Equal(lineCount, Read(file).Tasks.Count));
            Assert.True(refusal is null or InvalidInputException, file);
        }

        string Note() => notes[random.Next(notes.Length)];
    }
}
