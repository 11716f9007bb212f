import { App } from './page/app.js';
import './styles/page.css';
import './styles/figures.css';
import './styles/views.css';
import './styles/editor.css';

new App(document.body);
