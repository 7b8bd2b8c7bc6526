"""The toolbox's side of ArcGIS. It has been run only against a stand-in for arcpy."""
