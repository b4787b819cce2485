using System.Text;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Planning.Tours;
using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class ColumnTests
{
    [Theory]
    [InlineData("Pickup location;Deliver to;Urgency;Quantity;Collection time;Needed by")]
    [InlineData("Ophaallocatie;Bestemming;Urgentie;Aantal;Ophaaltijd;Uiterlijk")]
    [InlineData("Von;Nach;Priorität;Stück;Abholzeit;Spätestens")]
    [InlineData("De;À;Priorité;Quantité;Heure d'enlèvement;Échéance")]
    public void Headings_are_read_in_four_languages(string header)
    {
        var task = Read($"{header}\npharmacy;ward-a;cito;3;2030-01-31 14:30;2030-01-31 15:00").Only();
        Assert.Equal(("pharmacy", "ward-a", Priority.Stat, 3), (task.Pickup, task.Dropoff, task.Priority, task.Load));
        Assert.Equal((At(31, 14, 30), At(31, 15, 0)), (task.ReadyAt, task.Deadline));
    }

    [Theory]
    [InlineData("Slot", "2030-01-31 14:30")]
    [InlineData("Slot", "31.01.2030 14.30")]
    [InlineData("Slot", "14:00 - 15:00")]
    [InlineData("Slot", "before 2 pm")]
    [InlineData("Slot", "14h30")]
    [InlineData("Slot", "20300131143000+0100")]
    [InlineData("Slot", "31 mei 2030")]
    [InlineData("Round time", "1430")]
    [InlineData("When", "tomorrow")]
    [InlineData("Time zone", "UTC")]
    [InlineData("Class", "STAT")]
    [InlineData("Class", "routine")]
    [InlineData("Level", "High")]
    [InlineData("Order", "stat")]
    [InlineData("Day", "Friday")]
    [InlineData("Rush?", "x")]
    [InlineData("Acuut", "x")]
    [InlineData("Rondetijd", "1430")]
    [InlineData("", "spoed")]
    public void A_column_of_times_or_priorities_is_a_fault_until_it_is_waived_as_the_fault_says(string heading, string cell)
    {
        var file = $"from;to;{heading}\npharmacy;ward-a;{cell}";
        var fault = Assert.Single(Faults(file));
        var waiver = fault.Cause.Split(' ').Single(word => word.StartsWith("ignoreColumn=", StringComparison.Ordinal));

        Assert.Equal("row 1, column 3", fault.Field);
        Assert.Equal(["column 3"], Read(file, waiver).PlacesLeftOut());
    }

    [Theory]
    [InlineData("Note", "keep cool")]
    [InlineData("Room", "2.10")]
    [InlineData("Bed", "2H15")]
    [InlineData("Dose", "q8h")]
    [InlineData("Qty", "500 mg")]
    [InlineData("Source", "LIS")]
    [InlineData("Klaar", "ja")]
    [InlineData("Ordered", "20")]
    [InlineData("Charge", "240117")]
    [InlineData("Tag", "884213")]
    [InlineData("Emergency contact", "Dr Vos")]
    [InlineData("Lead", "Dr Vos")]
    [InlineData("Leeftijd", "67")]
    [InlineData("Maaltijd", "avond")]
    [InlineData("Mahlzeit", "2")]
    [InlineData("Afdeling", "Spoed")]
    [InlineData("Temperature", "normal")]
    [InlineData("Date of birth", "1950-03-14")]
    [InlineData("Expiry date", "31/01/2031")]
    [InlineData("Patient", "19500314")]
    [InlineData("Barcode", "203001311430")]
    [InlineData("Requested by", "nurse 12")]
    [InlineData("Time zone", "Europe/Amsterdam")]
    public void A_harmless_column_is_named_and_changes_nothing(string heading, string cell)
    {
        var list = Read($"id;from;to;{heading}\nt1;pharmacy;ward-a;{cell}");
        Assert.Equal(Read("id;from;to\nt1;pharmacy;ward-a").Tasks, list.Tasks);
        Assert.Equal(heading, Assert.Single(list.LeftOut).Text);
    }

    [Theory]
    [InlineData("Qty", "500")]
    [InlineData("Order no", "RX/1")]
    [InlineData("Order date", "2030-01-29")]
    [InlineData("Urgency", "cito")]
    [InlineData("Priority reason", "bleeding")]
    public void A_usual_heading_yields_to_the_standard_ones(string heading, string cell)
    {
        const string Header = "id;from;to;load;priority;ready";
        const string Row = "t1;pharmacy;ward-a;2;stat;2030-01-31 14:30";
        var list = Read($"{heading};{Header}\n{cell};{Row}");

        Assert.Equal(Read($"{Header}\n{Row}").Tasks, list.Tasks);
        Assert.Equal(["column 1"], list.PlacesLeftOut());
    }

    [Theory]
    [InlineData("from;to;priority;Urgency\npharmacy;ward-a;routine;stat", "holds priorities")]
    [InlineData("from;to;ready;Pickup time\npharmacy;ward-a;2030-01-31 14:30;15:00", "holds times")]
    [InlineData("from;Naar;Qty;Bestemming\npharmacy;ward-a;1;ward-b", "means the same as column 2")]
    public void A_second_column_that_says_something_else_is_a_fault(string file, string cause) =>
        Faults(file).AreOnly("row 1, column 4", cause);

    [Theory]
    [InlineData("give STAT")]
    [InlineData("graag acuut")]
    [InlineData("sehr eilig")]
    [InlineData("livrer immédiatement")]
    public void A_note_that_speaks_of_haste_gets_a_warning(string note) =>
        Assert.StartsWith($"row 2, column 3: '{note}'", Assert.Single(Read($"from;to;note\npharmacy;ward-a;{note}").Warnings));

    [Theory]
    [InlineData("Emergency")]
    [InlineData("Spoed")]
    [InlineData("Notfall")]
    public void A_department_among_others_is_no_priority(string department) =>
        Assert.Equal(2, Read($"from;to;Cost centre\npharmacy;ward-a;{department}\npharmacy;ward-b;Oncology").Tasks.Count);

    [Theory]
    [InlineData("500")]
    [InlineData("0")]
    public void A_quantity_that_no_robot_can_carry_is_a_fault(string quantity)
    {
        var file = Encoding.UTF8.GetBytes($"from;to;Qty\npharmacy;ward-a;{quantity}");
        var refusal = Assert.Throws<InvalidInputException>(() => TaskList.Read(file, Annex, Amsterdam with { LargestCapacity = 4 }));

        refusal.Faults.AreOnly("row 2, load", "ignoreColumn=Qty if the column is not the load, or mapColumn=Qty:load");
        Assert.Equal(1, Read(file, "ignoreColumn=Qty").Only().Load);
    }

    [Fact]
    public void Without_robots_an_unlikely_quantity_gets_a_warning() =>
        Assert.Contains("ignoreColumn=Qty", Assert.Single(Read("from;to;Qty\npharmacy;ward-a;500").Warnings));

    [Fact]
    public void An_empty_column_does_not_stand_for_the_dropoff()
    {
        var list = Read("Van;Bestemming;Naar\npharmacy;;ward-a\nVan;Bestemming;Naar");
        Assert.Equal("ward-a", list.Only().Dropoff);
        Faults("pharmacy;;ward-b\nVan;Bestemming;Naar\npharmacy;;ward-a").AreOnly("row 1", "above the header");
    }

    [Fact]
    public void Empty_cells_do_not_count_towards_the_limit_on_columns()
    {
        var padding = new string(',', 1000);
        Assert.Single(Read($"from,to{padding}\npharmacy,ward-a{padding}").Tasks);
    }

    [Fact]
    public void A_quantity_that_is_no_load_is_named_and_leaves_the_other_rows_as_they_are()
    {
        var list = Read("from;to;Qty\npharmacy;ward-a;2\npharmacy;ward-b;500 mg");

        Assert.Equal([2, 1], list.Tasks.Select(task => task.Load));
        Assert.Equal(["row 3, load"], list.PlacesLeftOut());
        Assert.Equal(Read("from;to;Qty\npharmacy;ward-a;2").Only().Id, list.Tasks[0].Id);
        Assert.Equal(Read("from;to;Qty\npharmacy;ward-b;500 mg").Only().Id, list.Tasks[1].Id);
    }

    [Theory]
    [InlineData("Order date;Date;Time", "2030-01-29;2030-01-31;14:30")]
    [InlineData("Order date;Requested", "2030-01-29;2030-01-31 14:30")]
    [InlineData("Dag;Datum;Tijd", "donderdag;31-01-2030;14:30")]
    public void A_further_day_does_not_change_the_time_of_request(string header, string cells)
    {
        var list = Read($"{header};from;to\n{cells};pharmacy;ward-a");
        Assert.Equal(At(31, 14, 30), list.Only().RequestedAt);
        Assert.Equal(["column 1"], list.PlacesLeftOut());
    }

    [Fact]
    public void Options_map_a_hospitals_own_headings_and_priorities()
    {
        const string File = "Skąd;Dokąd;Tryb;Tijd;Tijd\npharmacy;ward-a;P:1;2030-01-31 14:30;2030-01-31 15:00";
        const string Columns = "mapColumn=skąd:pickup&mapColumn=Dokąd:dropoff&mapColumn=Tryb:priority&mapColumn=5:deadline";
        Faults(File).AreOnly("header", "mapColumn=HEADING:pickup");
        Faults(File, Columns).AreOnly("row 2, priority", "mapPriority=P:1:urgent");

        var task = Read(File, $"{Columns}&mapPriority=p:1:stat").Only();
        Assert.Equal((Priority.Stat, At(31, 14, 30), At(31, 15, 0)), (task.Priority, task.RequestedAt, task.Deadline));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("medium")]
    [InlineData("stat?")]
    public void A_priority_that_is_not_certain_is_a_fault(string text) =>
        Faults($"from;to;priority\npharmacy;ward-a;{text}").AreOnly("row 2, priority", "mapPriority=");

    [Theory]
    [InlineData("mapColumn=Slot", "mapColumn")]
    [InlineData("mapColumn=Slot:3", "mapColumn")]
    [InlineData("mapColumn=Slot:readyAt&ignoreColumn=slot", "ignoreColumn")]
    [InlineData("mapPriority=1:stat&mapPriority=1:urgent", "mapPriority")]
    [InlineData("ignoreRow=last", "ignoreRow")]
    [InlineData("hiddenRows=yes", "hiddenRows")]
    public void A_malformed_option_is_named(string query, string field) =>
        Assert.Equal(field, Assert.Single(Faults("from;to", query)).Field);

    [Fact]
    public void An_option_for_an_absent_column_gets_a_warning() =>
        Assert.Equal(["ignoreColumn: 'Slot' is no column of this list"], Read("from;to", "ignoreColumn=Slot").Warnings);
}
