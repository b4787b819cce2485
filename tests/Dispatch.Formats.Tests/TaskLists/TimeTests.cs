using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class TimeTests
{
    [Theory]
    [InlineData("donderdag 31 januari 2030 om 14.00 uur")]
    [InlineData("Do., 31. Jan. 2030 um 14 Uhr")]
    [InlineData("jeu. 31 janv. 2030 à 14 h 00")]
    [InlineData("le 31 janvier 2030 14h")]
    [InlineData("do 31-01-2030 14u00")]
    [InlineData("31JAN30 14:00")]
    [InlineData("14:00 31/01/2030")]
    [InlineData("14:00 31.01.30")]
    [InlineData("203001311400")]
    [InlineData("20300131130000+0000")]
    [InlineData("2030-01-30 38:00")]
    [InlineData("2030-01-31T03:00-10:00")]
    public void A_time_is_read_as_people_and_systems_write_it(string time) =>
        Assert.Equal(At(31, 14, 0), Read($"from;to;due\npharmacy;ward-a;{time}").Only().Deadline);

    [Theory]
    [InlineData("Fri 31/01/2030 14:00", "is a Thursday")]
    [InlineData("Thu 31/01 14:00", "not a real date")]
    [InlineData("31 foo 2030 14:00", "not a real date")]
    [InlineData("09:00-10:00", "span")]
    [InlineData("31/01/2030 09:00-10:00", "span")]
    [InlineData("31.01", "not a real time")]
    [InlineData("48:00", "not a real time")]
    [InlineData("8 hrs", "not a date with a time")]
    public void A_time_that_is_not_certain_is_a_fault(string time, string cause) =>
        Faults($"from;to;date;due\npharmacy;ward-a;2030-01-31;{time}").AreOnly("row 2, deadline", cause);

    [Theory]
    [InlineData("Request date;Request time;Pickup date;Pickup time;Delivery date;Delivery time")]
    [InlineData("Aanvraagdatum;Aanvraagtijd;Ophaaldatum;Ophaaltijd;Leverdatum;Levertijd")]
    [InlineData("Auftragsdatum;Auftragszeit;Abholdatum;Abholzeit;Lieferdatum;Lieferzeit")]
    [InlineData("Date de demande;Heure de demande;Date de collecte;Heure de collecte;Date limite;Heure limite")]
    [InlineData("Date;Time;Ready date;Ready time;Due date;Due time")]
    public void Each_time_may_have_a_column_for_its_date(string header)
    {
        var task = Read($"from;to;{header}\npharmacy;ward-a;30/01/2030;23:30;31/01/2030;00:15;01/02/2030;8:00").Only();
        Assert.Equal((At(30, 23, 30), At(31, 0, 15), At(32, 8, 0)), (task.RequestedAt, task.ReadyAt, task.Deadline));
    }

    [Theory]
    [InlineData("from;to;Due date;Time")]
    [InlineData("from;to;Order date;Due")]
    [InlineData(";;Due;\nfrom;to;Date;Time")]
    public void A_date_and_a_time_that_belong_together_are_one_deadline(string header)
    {
        var task = Read($"{header}\npharmacy;ward-a;31/01/2030;15:00").Only();
        Assert.Equal((null, At(31, 15, 0)), (task.RequestedAt, task.Deadline));
    }

    [Theory]
    [InlineData("Due date;Due time", "31/01/2030;", "row 2, deadlineDate")]
    [InlineData("Due date;Due time", "31/01/2030 00:00;", "row 2, deadlineDate")]
    [InlineData("Due date;Due time", "31/01/2030 14:00;15:00", "row 2, deadlineDate")]
    [InlineData("Due date;Due time", "30/01/2030;31/01/2030 15:00", "row 2, deadlineDate")]
    [InlineData("Date;Time", "31/01/2030 14:00;15:00", "row 2, date")]
    [InlineData("Date;Requested;Ready", "31/01/2030;16:00;08:00", "row 2, readyAt")]
    [InlineData("Requested;Ready", "23:30;31/01/2030 00:15", "row 2, readyAt")]
    public void Cells_that_do_not_make_one_time_are_a_fault(string header, string cells, string field) =>
        Assert.Equal(field, Assert.Single(Faults($"from;to;{header}\npharmacy;ward-a;{cells}")).Field);

    [Theory]
    [InlineData("Date;Requested;Ready", "31/01/2030;10:00;09:50", "same day")]
    [InlineData("Ready;Due", "31/01/2030 10:00;11:00", "takes that of the row's other times")]
    [InlineData("Ready", "30/01/31 10:00", "year last")]
    public void A_likely_reading_gets_a_warning(string header, string cells, string words) =>
        Assert.Contains(words, Assert.Single(Read($"from;to;{header}\npharmacy;ward-a;{cells}").Warnings));

    [Fact]
    public void A_date_that_no_time_is_on_is_named() =>
        Assert.Equal(["row 2, date"], Read("from;to;date;due\npharmacy;ward-a;2030-01-30;2030-01-31 15:00").PlacesLeftOut());

    [Theory]
    [InlineData("25.03.2030", "03/04/2030")]
    [InlineData("03/25/2030", "03.04.2030")]
    public void Dates_with_dots_and_with_slashes_do_not_settle_each_other(string certain, string doubtful) =>
        Faults($"from;to;due\npharmacy;ward-a;{certain} 9:00\npharmacy;ward-a;{doubtful} 9:00").AreOnly("row 3, deadline", "dateOrder");
}
