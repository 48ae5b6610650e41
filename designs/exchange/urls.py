from django.urls import include, path

from designs.exchange.views import drawings, exports, importing, table, take_off
from designs.exchange.views.connectors import import_connectors

_OF_A_PROJECT = [
    path("elements/<int:element_id>/dxf/", drawings.dxf, name="element_dxf"),
    path("sheet/", importing.import_sheet, name="import_sheet"),
    path("sheet/apply/", importing.apply_import, name="apply_import"),
    path("sheet/template/", exports.schedule_template, name="schedule_template"),
    path("table/", table.schedule_table, name="schedule_table"),
    path("table/edit/", table.edit_table, name="edit_table"),
    path("table/export/", exports.export_schedule, name="export_schedule"),
    path("take-off/", take_off.take_off_page, name="take_off"),
    path("take-off/prices/", take_off.save_prices, name="save_prices"),
    path("take-off/export/", take_off.export_take_off, name="export_take_off"),
]
urlpatterns = [
    path("projects/<int:project_id>/", include(_OF_A_PROJECT)),
    path("firms/<int:firm_id>/library/connectors/", import_connectors, name="import_connectors"),
]
