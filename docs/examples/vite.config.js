// Settlemap needs no settings here. These only name the pages.
export default {
  build: {
    rolldownOptions: {
      input: ['maplibre.html', 'building-list.html', 'openlayers.html', 'leaflet.html', 'arcgis.html'],
    },
  },
};
