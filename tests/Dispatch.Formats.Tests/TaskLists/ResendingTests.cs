using System.Text;
using Dispatch.Formats.TaskLists;
using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class ResendingTests
{
    private const string Trip = "from;to\npharmacy;ward-a";

    [Fact]
    public void The_fault_for_a_time_of_printing_offers_the_option_that_keeps_the_ids()
    {
        const string File = "from;to;Printed at\npharmacy;ward-a;";
        const string Option = "volatileColumn=Printed%20at";
        Faults(File + "08:00").AreOnly("row 1, column 3", $"{Option} if it changes with each export");
        Assert.Equal(Read(File + "08:00", Option).Only().Id, Read(File + "09:00", Option).Only().Id);
    }

    [Theory]
    [InlineData("from;to;Status\npharmacy;ward-a;open", "from;to;Status\npharmacy;ward-a;sent")]
    [InlineData("#;from;to\n1;pharmacy;ward-a", "#;from;to\n1;pharmacy;ward-b\n2;pharmacy;ward-a")]
    [InlineData("from;to;Born\npharmacy;ward-a;1950-03-14", "from;to;Born\npharmacy;ward-a;14/03/1950")]
    [InlineData("from;to;Order no\npharmacy;ward-a;7", Trip)]
    [InlineData(Trip, "Round of 31-01-2030\n" + Trip)]
    public void A_new_row_whose_task_is_open_under_another_id_gets_a_warning(string first, string second) =>
        Assert.Single(Resend(first, second).Warnings, warning => warning.Contains("asks for the same"));

    [Theory]
    [InlineData("pharmacy;ward-a;A;")]
    [InlineData("pharmacy;ward-a;A;\npharmacy;ward-a;B;")]
    [InlineData("pharmacy;ward-b;B;")]
    [InlineData("pharmacy;ward-a;B;2030-01-31 15:00")]
    public void A_row_that_is_open_or_added_or_another_task_gets_no_warning(string rows)
    {
        const string Header = "from;to;Patient;due\n";
        Assert.Empty(Resend(Header + "pharmacy;ward-a;A;", Header + rows).Warnings);
    }

    [Theory]
    [InlineData("Order", "Diabetic", "Regular")]
    [InlineData("Order no;Ref", ";7", "8;9")]
    [InlineData("Order date;Due", "2030-01-31;2030-01-31 15:00", "2030-01-31;16:00")]
    [InlineData("Order date;Due", "2030-01-29;2030-01-31 15:00", "2030-01-31;16:00")]
    [InlineData("Created;Due", "2030-01-31;2030-01-31 15:00", "2030-01-31;16:00")]
    [InlineData("Order date;Requested", "2030-01-31;2030-01-31 15:00", "2030-01-31;16:00")]
    [InlineData("Qty", "500 mg", "2")]
    public void An_appended_row_leaves_the_id_of_the_first_as_it_is(string header, string first, string appended)
    {
        var file = $"from;to;{header}\npharmacy;ward-a;{first}";
        Assert.Equal(Read(file).Only().Id, Read($"{file}\npharmacy;ward-b;{appended}").Tasks[0].Id);
    }

    [Fact]
    public void A_row_has_the_same_id_in_any_company()
    {
        string[] orders = ["", "7", "Diabetic", "Regular"];
        string[] quantities = ["", "2", "500 mg"];
        string[] deadlines = ["2030-01-31 15:00", "2030-02-01 15:00", "16:00"];
        var random = new Random(1);
        for (var run = 0; run < 200; run++)
        {
            var rows = Enumerable.Range(0, 3)
                .Select(_ => $"pharmacy;ward-a;{Pick(orders)};{Pick(quantities)};2030-01-31;{Pick(deadlines)}")
                .Distinct()
                .ToList();
            Assert.Equal(rows.SelectMany(IdsOf), IdsOf(string.Join('\n', rows)));
        }

        string Pick(string[] values) => values[random.Next(values.Length)];

        static IEnumerable<string> IdsOf(string rows) => Read($"from;to;Order;Qty;Order date;Due\n{rows}").Tasks.Select(task => task.Id);
    }

    [Theory]
    [InlineData("Deliveries 31-01-2030", "Deliveries 01-02-2030")]
    [InlineData("Deliveries 31/1", "Deliveries 1/2")]
    [InlineData("Ronde donderdag", "Ronde vrijdag")]
    [InlineData("Lieferungen 31. Januar", "Lieferungen 1. Februar")]
    public void Lists_without_times_are_told_apart_by_the_day_in_their_title_unless_it_is_waived(string first, string second)
    {
        Assert.NotEqual(Read($"{first}\n{Trip}").Only().Id, Read($"{second}\n{Trip}").Only().Id);
        Assert.Equal(Read(Trip).Only().Id, Read($"{first}\n{Trip}", "ignoreRow=1").Only().Id);
    }

    [Theory]
    [InlineData("Printed 30-01-2030 08:00:10", "Printed 30-01-2030 09:15:20", "")]
    [InlineData("Printed 29-01-2030", "Printed 30-01-2030", "2030-01-31 15:00")]
    public void A_title_counts_neither_by_its_time_of_day_nor_for_a_row_with_times(string first, string second, string due)
    {
        var list = $"from;to;due\npharmacy;ward-a;{due}";
        Assert.Equal(Read($"{first}\n{list}").Only().Id, Read($"{second}\n{list}").Only().Id);
    }

    [Theory]
    [InlineData("id", "2.03001E+11", "row 2, id")]
    [InlineData("Order no", "2,03E+11", "row 2, orderNumber")]
    public void A_number_that_a_spreadsheet_has_shortened_names_no_order(string heading, string cell, string field) =>
        Faults($"from;to;{heading}\npharmacy;ward-a;{cell}").AreOnly(field, "shortened");

    private static TaskListReading Resend(string first, string second)
    {
        var options = Amsterdam with { OpenTaskIds = [.. Read(first).Tasks.Select(task => task.Id)] };
        return TaskList.ReadWithNotes(Encoding.UTF8.GetBytes(second), Annex, options);
    }
}
