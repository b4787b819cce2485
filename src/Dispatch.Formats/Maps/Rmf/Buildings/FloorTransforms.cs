using System.Numerics;
using Dispatch.Planning;
using static System.FormattableString;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Takes a point to other coordinates. Points are complex numbers x + iy, so that one product scales and turns them.</summary>
internal delegate Complex PointTransform(Complex point);

/// <summary>Works out how each floor's coordinates become metres, and logs what had to be assumed.</summary>
internal sealed class FloorTransforms
{
    private const double MaxDegreesFromMeridian = 10;

    // The editor's web Mercator world is 256 units square, counted from the north-west corner.
    private const double HalfWorldUnits = 128;

    private readonly Building building;
    private readonly Dictionary<BuildingFloor, PointTransform> transformOfFloor = [];

    /// <param name="referenceFloor">The floor that the others are aligned with, if the coordinates are pixels.</param>
    /// <param name="anchor">Any point of the site in the file's coordinates, to place the site if they are geographic.</param>
    public FloorTransforms(Building building, BuildingFloor referenceFloor, Complex anchor)
    {
        this.building = building;
        switch (building.CoordinateSystem)
        {
            case Building.PixelCoordinates:
                SetFromPixels(referenceFloor);
                break;
            case "cartesian_meters":
                building.Log.Notes.Add("Took the coordinates as metres.");
                SetForAllFloors(metres => metres);
                break;
            case "wgs84":
                SetFromGeographic(toDegrees: degrees => degrees, anchor);
                break;
            case "web_mercator":
                SetFromGeographic(WebMercatorToDegrees, anchor);
                break;
            default:
                var found = Printable.Quote(building.CoordinateSystem);
                throw new InvalidInputException(
                    "coordinate_system",
                    $"must be {Building.PixelCoordinates}, cartesian_meters, wgs84 or web_mercator, not {found}");
        }
    }

    public PointTransform Of(BuildingFloor floor) => transformOfFloor[floor];

    /// <summary>The inverse of the spherical Mercator projection.</summary>
    private static Complex WebMercatorToDegrees(Complex point)
    {
        var longitude = 180 * ((point.Real / HalfWorldUnits) - 1);
        var northing = Math.PI * (1 - (Math.Abs(point.Imaginary) / HalfWorldUnits));
        var latitude = double.RadiansToDegrees(Math.Atan(Math.Sinh(northing)));
        return new Complex(longitude, latitude);
    }

    private void SetForAllFloors(PointTransform transform)
    {
        foreach (var floor in building.Floors)
        {
            transformOfFloor[floor] = transform;
        }
    }

    private void SetFromPixels(BuildingFloor referenceFloor)
    {
        var metresPerPixel = MeasureReferenceFloor(referenceFloor);
        var referenceMarks = referenceFloor.Fiducials().ToLookup(mark => mark.Name, mark => mark.Point * metresPerPixel);
        transformOfFloor[referenceFloor] = pixels => pixels * metresPerPixel;
        foreach (var floor in building.Floors.Where(floor => floor != referenceFloor))
        {
            var aligned = FiducialAlignment.Fit(floor.Fiducials(), referenceMarks);
            transformOfFloor[floor] = aligned ?? ScaleWithoutAligning(floor, metresPerPixel);
        }
    }

    /// <returns>Metres per pixel.</returns>
    private double MeasureReferenceFloor(BuildingFloor floor)
    {
        var name = Printable.Quote(floor.Name);
        if (floor.MetresPerPixel() is { } metresPerPixel)
        {
            building.Log.Notes.Add(Invariant($"Measurements on floor {name} give {metresPerPixel:G4} m a pixel."));
            return metresPerPixel;
        }

        building.Log.Warnings.Add(
            $"Floor {name} has no measurement, so a pixel was taken as a metre. Add one, or travel times will be wrong.");
        return 1;
    }

    private PointTransform ScaleWithoutAligning(BuildingFloor floor, double referenceMetresPerPixel)
    {
        var ownMetresPerPixel = floor.MetresPerPixel();
        var how = ownMetresPerPixel is null ? "like the reference floor" : "by its own measurements";
        building.Log.Warnings.Add(
            $"Floor {Printable.Quote(floor.Name)} shares fewer than two fiducials with the reference floor, so it is not aligned "
            + $"and may miss its lifts. It was scaled {how}.");

        var metresPerPixel = ownMetresPerPixel ?? referenceMetresPerPixel;
        return pixels => pixels * metresPerPixel;
    }

    /// <param name="toDegrees">From the file's coordinates to longitude and latitude.</param>
    private void SetFromGeographic(PointTransform toDegrees, Complex anchor)
    {
        var parameters = new BuildingParams(building.Fields, building.Root["parameters"], "parameters");
        var gridName = parameters.Name("generate_crs");

        var anchorDegrees = toDegrees(anchor);
        var longitude = anchorDegrees.Real;
        var latitude = anchorDegrees.Imaginary;
        if (Math.Abs(latitude) >= 90 || Math.Abs(longitude) > 360)
        {
            throw new InvalidInputException("coordinate_system", "is geographic, but x and y are not a longitude and a latitude");
        }

        var grid = ChooseGrid(gridName, latitude, longitude);
        SetForAllFloors(point => grid.Project(toDegrees(point)));
    }

    /// <summary>The named grid if it is known and suits the site's place, and otherwise a projection centred on that place.</summary>
    private TransverseMercator ChooseGrid(string? gridName, double latitude, double longitude)
    {
        var cause = "The map names no generate_crs";
        if (gridName is not null)
        {
            var grid = TransverseMercator.Named(gridName);
            if (grid is not null && Math.Abs(grid.MeridianLongitude - longitude) <= MaxDegreesFromMeridian)
            {
                building.Log.Notes.Add($"Projected positions to {Printable.Quote(gridName)}, with x east and y north.");
                return grid;
            }

            cause = $"{Printable.Quote(gridName)} is not a grid known for here";
        }

        building.Log.Notes.Add($"{cause}, so assumed a local projection in metres, centred on the start of the first lane.");
        return new TransverseMercator(latitude, longitude);
    }
}
