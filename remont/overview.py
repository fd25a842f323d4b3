from reports.overview import overview as overview
