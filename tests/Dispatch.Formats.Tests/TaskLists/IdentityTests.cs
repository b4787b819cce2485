using System.Text;
using Dispatch.Formats.TaskLists;
using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class IdentityTests
{
    /// <summary>The ids are those that release cb840d0 gave.</summary>
    [Theory]
    [InlineData("from,to\npharmacy,ward-a", "list-d2a113173995ec56511a-1")]
    [InlineData("from,to,note\npharmacy,ward-a,", "list-d2a113173995ec56511a-1")]
    [InlineData(
        "from,to,load,priority,date,time,due,loadSeconds\nPharmacy,Ward A,2,stat,31/01/2030,14:30,15:00,1.5",
        "list-54552996f99b4d83ad49-1")]
    [InlineData("from,to,date,due date\npharmacy,ward-a,2030-01-31,2030-01-31 15:00", "list-362a7b57d03f0e39350b-1")]
    public void A_row_with_nothing_left_out_keeps_the_id_that_is_stored(string file, string id) => Assert.Equal(id, Read(file).Only().Id);

    [Theory]
    [InlineData("Patient", "A. Vos", "B. Vos", "")]
    [InlineData("Order no", "RX/1", "RX/2", "")]
    [InlineData("Order no;Item", "RX-1;insulin", "RX-1;heparin", "")]
    [InlineData("Room;Bed", "1;2", "2;1", "")]
    [InlineData("Bed;Bed", "1;2", "2;1", "")]
    [InlineData(";", "a;", ";a", "")]
    [InlineData("Slot", "09:00", "16:00", "ignoreColumn=Slot")]
    [InlineData("Date;Due", "2030-01-29;2030-01-31 15:00", "2030-01-30;2030-01-31 15:00", "")]
    public void Orders_that_differ_in_any_cell_have_different_ids(string header, string first, string second, string query)
    {
        Assert.NotEqual(IdOf(first), IdOf(second));
        Assert.Equal(IdOf(first), IdOf(first));

        string IdOf(string cells) => Read($"from;to;{header}\npharmacy;ward-a;{cells}", query).Only().Id;
    }

    [Fact]
    public void The_order_of_the_columns_does_not_matter() => Assert.Equal(
        Read("from;to;Room;Bed\npharmacy;ward-a;1;by the  door").Only().Id,
        Read("BED,to,from,room\nby the door,ward-a,pharmacy,1").Only().Id);

    [Fact]
    public void Rows_and_wards_may_share_an_order_number()
    {
        var file = Encoding.UTF8.GetBytes("Order no;from;to\n7;pharmacy;ward-a\n7;pharmacy;ward-a\n7;pharmacy;ward-b");
        string[] wards = ["north", "south"];
        var tasks = wards.SelectMany(ward => TaskList.Read(file, Annex, Amsterdam with { Ward = ward }));
        Assert.Equal(6, tasks.DistinctBy(task => task.Id).Count());
    }

    [Fact]
    public void Equal_rows_on_two_sheets_are_two_orders()
    {
        var rows = Xlsx.Row("From", "To") + Xlsx.Row("pharmacy", "ward-a");
        var file = new Xlsx().Sheet(rows, name: "North").Sheet(rows, name: "South").ToBytes();
        Assert.NotEqual(Read(file, "sheetName=North").Only().Id, Read(file, "sheetName=South").Only().Id);
    }

    [Fact]
    public void A_volatile_column_does_not_tell_orders_apart() => Assert.Equal(
        Read("from;to\npharmacy;ward-a").Only().Id,
        Read("from;to;Status;Order no\npharmacy;ward-a;open;7", "volatileColumn=Status&volatileColumn=Order no").Only().Id);
}
